import type { Measure } from '../../engine/data/index.ts';
import type { Concept } from '../words/languages/concepts.ts';
import { means, mentions, without, words } from '../words/lexicon.ts';
import { unitIn } from './unit.ts';

/** Figures that are no table of a dataset on their own. The UN gives fertility as these two. */
export const INGREDIENTS = ['FERTILITY_SHARE', 'TOTAL_FERTILITY'] as const;
export type Ingredient = (typeof INGREDIENTS)[number];

export function isIngredient(measure: string): measure is Ingredient {
  return INGREDIENTS.some((ingredient) => ingredient === measure);
}

/** OTHER is a figure that we know and do not keep, such as life expectancy. */
export type MeasureLabel = Measure | Ingredient | 'OTHER';

/** Offices differ in the sign that they give it, so it cannot be turned into net migration. */
export const NET_EMIGRATION = 'net emigration';

const OTHER_SUBJECTS: readonly (readonly [Concept, string])[] = [
  ['netEmigration', NET_EMIGRATION],
  ['naturalChange', 'natural change'],
  ['divorces', 'divorces'],
  ['marriages', 'marriages'],
  ['lifeExpectancy', 'life expectancy'],
  ['employment', 'employment'],
  ['households', 'households'],
];

/** A life table's columns go by their symbols: its "deaths [d(x)]" are no count of real deaths. */
const SYMBOLS: readonly (readonly [MeasureLabel, RegExp])[] = [
  ['DEATH_PROBABILITY', /(?<![a-z])n?q ?\(?x\b|^q(?= [a-z]|$)|(?<=[a-z] )q$/],
  ['DEATH_RATE', /(?<![a-z])n?m ?\(?x\b/],
  ['FERTILITY_RATE', /\bf ?\(?x\b/],
  ['OTHER', /\bn?[pldteasnc] ?\(?x\b(?! ?1)|^asfr\d/],
];

/** Outside a life table, the same letters stand for counts of real people. */
const COUNT_SYMBOLS: Partial<Record<string, Measure>> = { d: 'DEATHS', e: 'EXPOSURE', p: 'POPULATION' };

/** The more particular comes first: a "death rate" is no count of deaths. */
const IN_ORDER = [
  'SEX_RATIO_AT_BIRTH',
  'NATIONAL_BIRTH_SHARE',
  'NATURALISATION_RATE',
  'INTERCANTONAL_EMIGRATION_RATE',
  'INTERCANTONAL_NET_MIGRATION',
  'INTERCANTONAL_IMMIGRATION',
  'INTERCANTONAL_EMIGRATION',
  'INTERNAL_IMMIGRATION',
  'INTERNAL_EMIGRATION',
  'OPENING_COHORT',
  'EMIGRATION_RATE',
  'DEATH_PROBABILITY',
  'DEATH_RATE',
  'FERTILITY_RATE',
  'otherFigure',
  'EXPOSURE',
  'DEATHS',
  'NET_MIGRATION',
  'IMMIGRATION',
  'EMIGRATION',
  'BIRTHS',
  'POPULATION',
] as const;

const RATES: Partial<Record<MeasureLabel, Measure>> = { DEATHS: 'DEATH_RATE', BIRTHS: 'FERTILITY_RATE' };
const COUNT = /^(DEATHS|BIRTHS|POPULATION)$|MIGRATION$/;

const PER = `(?:${words('per')} ?|/ ?)`;
const AMOUNT = `(?:[\\d .,']{1,9}|${words('thousand')} )`;
const WHOM = (['female', 'male', 'BIRTHS', 'EXPOSURE', 'POPULATION', 'persons'] as const).map(
  (concept) => `(?<${concept}>${words(concept)})`,
);
const DENOMINATOR = new RegExp(
  `${PER}${AMOUNT}?(?:[a-z-]+ )??(?:${WHOM.join('|')})|${words('per')} ${AMOUNT}`,
);
const BREAKDOWN = new RegExp(` (?!${DENOMINATOR.source.replace(/\?<\w+>/g, '?:')})${words('by')} .*`);
const AND = new RegExp(` ${words('and')} `);

export interface MeasureMention {
  readonly measure?: MeasureLabel;
  /** The text without the measure's name and its denominator. */
  readonly rest: string;
}

export function measureIn(folded: string): MeasureMention {
  const denominator = DENOMINATOR.exec(folded);
  const text = denominator ? folded.replace(DENOMINATOR, ' ') : folded;
  const { measure: named, rest } = nameIn(text);
  if (!named) return { rest };
  const measure = (denominator && RATES[named]) || named;
  // Deaths per birth are no rate by age, and no measure is kept per million or as a logarithm.
  const isOther =
    (denominator?.groups?.BIRTHS && named === 'DEATHS') ||
    unitIn(folded).unit === 'PER_MILLION' ||
    mentions(text, 'logarithm') ||
    (COUNT.test(measure) && mentions(text, 'relative'));
  if (isOther) return { measure: 'OTHER', rest };
  return { measure, rest: measure === 'SEX_RATIO_AT_BIRTH' ? without(rest, 'BIRTHS') : rest };
}

function nameIn(text: string): MeasureMention {
  const [symbol, pattern] = SYMBOLS.find(([, form]) => form.test(text)) ?? [];
  const named =
    otherSubjectIn(text) || mentions(text, 'survivors')
      ? 'otherFigure'
      : IN_ORDER.find((concept) => mentions(text, concept));
  const measure = symbol ?? (named === 'otherFigure' ? 'OTHER' : named);
  if (!measure) return means(text, 'net') ? { measure: 'NET_MIGRATION', rest: '' } : { rest: text };
  const rest = pattern ? text.replace(pattern, ' ') : text;
  return { measure, rest: named && named === measure ? without(rest, named) : rest };
}

export function countSymbolIn(folded: string): Measure | undefined {
  return COUNT_SYMBOLS[/\bn?([dep]) ?\(?x\b/.exec(folded)?.[1] ?? ''];
}

export function otherSubjectIn(folded: string): string | undefined {
  return OTHER_SUBJECTS.find(([concept]) => mentions(folded, concept))?.[1];
}

/** What follows "by" is how the figures are broken down, not what they count. */
export function subjectOf(title: string): string {
  return title.replace(BREAKDOWN, '');
}

/** The measures that a title names. A life table's figures are probabilities unless they say otherwise. */
export function measuresInTitle(folded: string): MeasureLabel[] {
  if (mentions(folded, 'lifeTable')) return ['DEATH_PROBABILITY'];
  return subjectOf(folded)
    .split(AND)
    .flatMap((part) => measureIn(part).measure ?? []);
}

/** Whether the text gives a rate over all people, or over men, whatever it names. */
export function isPerHead(folded: string): boolean {
  const { male, POPULATION, persons } = DENOMINATOR.exec(folded)?.groups ?? {};
  return Boolean(male ?? POPULATION ?? persons) && !mentions(folded, 'female');
}

/** Whether men or boys are the denominator, as in "girls per 1,000 boys". */
export function isPerMale(folded: string): boolean {
  return DENOMINATOR.exec(folded)?.groups?.male !== undefined;
}

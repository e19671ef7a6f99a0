import type { Measure } from '../../engine/data/index.ts';
import type { AgeDefinition, FileUnit, StockDate } from '../common/file-input.ts';
import { type Age, isWordedAge, parseAge } from './age.ts';
import { fold, lookUp, mentionsTotal, type Vocabulary } from './fold.ts';
import {
  countSymbolIn,
  measureIn,
  type MeasureLabel,
  measuresInTitle,
  namesLifeTable,
  otherSubjectInTitle,
  unfitInTitle,
  wordingsOf,
} from './measure.ts';
import { nationalityIn, type NationalityLabel, sexIn, type SexLabel, sexLetterIn } from './people.ts';
import { parseTime, STOCK_DATES, stockDateIn, type Time, timesIn } from './time.ts';
import { unknownWords } from './unknown-words.ts';

/** What a title, a heading or a row's label says about the figures under it. */
export interface Facts {
  readonly measure?: MeasureLabel;
  /** The words beside the measure's name that may change its meaning. Empty if there are none. */
  readonly unknownWords?: string;
  /** What a life table's symbol would count, if this is no life table. */
  readonly symbolOf?: Measure;
  readonly age?: Age;
  readonly sex?: SexLabel;
  readonly time?: Time;
  readonly region?: string;
  readonly nationality?: NationalityLabel;
  readonly unit?: FileUnit;
  readonly stockDate?: StockDate;
  readonly ageDefinition?: AgeDefinition;
  readonly lastAgeIsOpen?: boolean;
  /** A total over whatever the heading leaves open. */
  readonly isTotal?: boolean;
  /** A label in a column of measures that names none. */
  readonly unknownLabel?: string;
  /** What a title is about, where that is nothing that a dataset holds. */
  readonly otherSubject?: string;
  /** Why figures under such a title cannot be read, whatever their headings say. */
  readonly unfit?: string;
  readonly isLifeTable?: boolean;
}

const UNITS: Vocabulary<FileUnit> = [
  ['PER_100000', /\b(per|je|pro|pour|auf) 100([ .,']?000| ?k)\b/],
  ['PER_10000', /\b(per|je|pro|pour|auf) 10([ .,']?000| ?k)\b/],
  ['PER_1000', /\b(per|je|pro|pour|auf) (1[ .,']?000(?![ .,']?\d)|thousand|tausend|mille)|promille|‰/],
  ['PERCENT', /%|per ?cent|prozent|^pc$|\b(per|je|pro) 100\b/],
  ['MILLIONS', /\bin mi(o|ll)|\((millions?|mio\.?)\)|^millions?$/],
  [
    'THOUSANDS',
    /thousands?\b|tausend|\btsd\b|^ths\b|tusental|milliers|(^|\(|\bin |\bx ?)1[ .,']?000s?(\)|$| pers)|\b000s\b|'000\b/,
  ],
];

/** Too terse to be trusted in a title: "pop_mio", "population_1000", "1000qx". */
const HEADING_UNITS: Vocabulary<FileUnit> = [
  ['MILLIONS', /\b(mio|mill|mln|mn|millions?|millionen)\b/],
  ['THOUSANDS', /(?<![\d.,'] ?)\b1?000\b(?![ .,']?\d)|^1000(?=[a-z])/],
];

const AGE_DEFINITIONS: Vocabulary<AgeDefinition> = [
  ['REACHED', /^reach$|age reached|\bardy\b|geburtsjahrmethode|erreichtes alter/],
  ['COMPLETED', /^complet$|completed (years|age)|\bacy\b|altersjahrmethode|vollendete/],
];

/** Words that date the file rather than its figures, with the rest of their line. */
const IMPRINT =
  /(^(quelle|source|stand)\b|©|\(c\)opyright|\b(copyright|last modified|export|extracted|created|generated|download|retrieved|updated?|printed|erstellt|abgerufen)).*/;

/** Later facts win over earlier ones. */
export function mergeFacts(...all: readonly (Facts | undefined)[]): Facts {
  const merged: Record<string, unknown> = {};
  for (const facts of all) {
    for (const name in facts) merged[name] = facts[name as keyof Facts] ?? merged[name];
  }
  return merged;
}

export function saysAnything(facts: Facts): boolean {
  return Object.values(facts).some(Boolean);
}

/** How figures are counted, which any text near them may mention. */
export function qualifiersIn(folded: string): Facts {
  return {
    unit: lookUp(UNITS, folded),
    stockDate: stockDateIn(folded),
    ageDefinition: lookUp(AGE_DEFINITIONS, folded),
  };
}

/** One heading can say several things, as in "foreigners male arrivals" or "ADSt 1949/51 M". */
export function headingFacts(label: string): Facts {
  const folded = fold(label.replace(/(?<=[a-z]{2})(?=[A-Z][a-z]|\d{4})/g, ' '));
  const [measure, qualifiers, bare] = [measureIn(folded), qualifiersIn(folded), parseAge(folded)];
  const age = isWordedAge(bare) ? bare : ageBesideSex(folded);
  const sex = /(per|je|pro) .*(wom|frau)/.test(folded) ? undefined : (sexIn(folded) ?? sexLetterIn(folded));
  const terseUnits = (measure ?? sex) && !age ? headingUnitsOf(measure) : [];
  const understood = [...UNITS, ...terseUnits, ...STOCK_DATES, ...AGE_DEFINITIONS].map(
    ([, pattern]) => pattern,
  );
  return {
    ...qualifiers,
    unit: qualifiers.unit ?? lookUp(terseUnits, folded),
    measure,
    unknownWords: measure && unknownWords(folded, [...wordingsOf(measure), ...understood]).join(' '),
    symbolOf: countSymbolIn(folded),
    age,
    sex,
    time: parseTime(folded) ?? only(timesIn(folded)),
    nationality: nationalityIn(folded),
    isTotal: mentionsTotal(folded) || undefined,
  };
}

/** "deaths_1000" may as well be a rate per 1,000. */
function headingUnitsOf(measure: MeasureLabel | undefined): Vocabulary<FileUnit> {
  const isEvents = /^(DEATHS|BIRTHS)$|MIGRATION$/.test(measure ?? '');
  return HEADING_UNITS.filter(([unit]) => !isEvents || unit === 'MILLIONS');
}

/** "m_0", "Females 5-9". */
function ageBesideSex(folded: string): Age | undefined {
  const [, word, rest] = /^([^ \d]+)[ ,:.-]*(.*\d.*)$/.exec(folded) ?? [];
  const age = word && (/^[mfw]$/.test(word) || sexIn(word)) ? parseAge(rest) : undefined;
  return typeof age === 'object' ? age : undefined;
}

/** Titles are loose prose, so a fact counts only where they all agree on it. */
export function titleFacts(titles: readonly string[]): Facts {
  const lines = titles.map((title) => fold(title).replace(IMPRINT, ''));
  const qualifiers = lines.map(qualifiersIn);
  return {
    measure: only(lines.flatMap(measuresInTitle)),
    otherSubject: lines.map(otherSubjectInTitle).find(Boolean),
    unfit: lines.map(unfitInTitle).find(Boolean),
    isLifeTable: lines.some(namesLifeTable) || undefined,
    sex: only(lines.map(sexIn)),
    time: only(lines.flatMap(timesIn)),
    unit: only(qualifiers.map(({ unit }) => unit)),
    stockDate: only(qualifiers.map(({ stockDate }) => stockDate)),
    ageDefinition: only(qualifiers.map(({ ageDefinition }) => ageDefinition)),
  };
}

function only<T>(items: readonly (T | undefined)[]): T | undefined {
  const different = new Map(
    items.filter((item) => item !== undefined).map((item) => [JSON.stringify(item), item]),
  );
  return different.size === 1 ? [...different.values()][0] : undefined;
}

import type { Measure } from '../../engine/data/observed-data.ts';
import { lookUp, type Vocabulary } from './fold.ts';

/** OTHER is a figure that we know and do not keep, such as life expectancy. */
export type MeasureLabel = Measure | 'OTHER';

const OTHER_SUBJECTS: Vocabulary<string> = [
  ['divorces', /\bdivorces\b|\bdivorce rate|scheidung|skilsm/],
  ['marriages', /\bmarriages\b|eheschlie|\bheiraten/],
  ['life expectancy', /life expectanc|expectation of life|lebenserwartung|\blifexp|medellivsl/],
  ['employment', /employ(ed|ment)|erwerbs(t|los|pers)|arbeitslos|besch.{1,3}ftigte/],
  ['households', /\bhouseholds\b|haushalte\b/],
];

const UNFIT: Vocabulary<string> = [
  [
    'Its figures go by birth year. Import the period table, which goes by calendar year.',
    /cohort (life|fertility|death|mortality|\dx\d)|(kohorten|generationen)-?(sterbe|fert|tafel)/,
  ],
  ['Its figures are cumulated over the ages. Import those of the single ages.', /cumulat|kumuliert/],
];

/** A life table's columns go by their symbols: its "deaths [d(x)]" are no count of real deaths. */
const SYMBOLS: Vocabulary<MeasureLabel> = [
  ['DEATH_PROBABILITY', /\bn?q ?\(?x\b|^q$|probdeath/],
  ['DEATH_RATE', /\bn?m ?\(?x\b/],
  ['FERTILITY_RATE', /\bf ?\(?x\b/],
  ['OTHER', /\bn?[pldteas] ?\(?x\b|probsurv|survivors|^pyliv|^totpyliv|numberdying|^asfr\d/],
];

/** The more particular wording comes first: "deaths per 1,000 population" is a rate. */
const MEASURES: Vocabulary<MeasureLabel> = [
  ['NATIONAL_BIRTH_SHARE', /national birth share/],
  ['NATURALISATION_RATE', /naturali[sz]ation rate|einb.{1,3}rgerungs(rate|quote|ziffer)/],
  ['INTERCANTONAL_EMIGRATION_RATE', /intercantonal emigration rate/],
  ['INTERCANTONAL_NET_MIGRATION', /intercantonal net migration/],
  ['INTERCANTONAL_IMMIGRATION', /intercantonal immigration/],
  ['INTERCANTONAL_EMIGRATION', /intercantonal emigration/],
  ['INTERNAL_IMMIGRATION', /internal immigration/],
  ['INTERNAL_EMIGRATION', /internal emigration/],
  ['OPENING_COHORT', /opening cohort/],
  ['EMIGRATION_RATE', /emigration rate/],
  [
    'DEATH_PROBABILITY',
    /probabilit(y|ies) of (dying|death)|(death|mortality) probabilit|sterbe-? ?wahrscheinlichkeit|dodsrisk/,
  ],
  [
    'DEATH_RATE',
    /(death|mortality) ?rate|sterbe(rate|ziffer)|(deaths|gestorbene|sterbef.{1,3}lle) (per|je|pro) \d/,
  ],
  [
    'FERTILITY_RATE',
    /\basfr|fertilit|birth ?rate|geburten(ziffer|rate|h.{1,3}ufigkeit)|fruchtbarkeit|fruktsamhet|(births|geborene|geburten) (per|je|pro) (\d|wom|frau)/,
  ],
  [
    'OTHER',
    /\b(share|ratio|density|growth|change|increase|median|mean age|average age)\b|anteil|dichte|wachstum|ver.{1,3}nderung|durchschnittsalter|folkokning|migration rate/,
  ],
  ['EXPOSURE', /exposure|person.years|risikobev/],
  ['DEATHS', /\bdeaths?\b|gestorbene|sterbef.{1,3}lle|todesf.{1,3}lle|\bdoda\b|\bd.de\b|\bdeces\b/],
  ['NET_MIGRATION', /net ?migra|\bbalance\b|saldo|nettowanderung|^net$/],
  ['IMMIGRATION', /immigra|arrivals|\bzuz.{1,3}ge|zugezogene|zuwanderung|einwanderung|ind?vandr|innvandr/],
  [
    'EMIGRATION',
    /emigra|departures|fortz.{1,3}ge|fortgezogene|wegz.{1,3}ge|abwanderung|auswanderung|u[td]vandr/,
  ],
  ['BIRTHS', /\bbirths\b|geborene\b|\bgeburten\b/],
  [
    'POPULATION',
    /population|\bpop\b|inhabitants|residents|bev.{1,3}lkerung|einwohner|folkm.{1,3}ngd|befolkning|folketal|folkemengde|poblacion|popolazione/,
  ],
];

export function measureIn(folded: string): MeasureLabel | undefined {
  return lookUp(SYMBOLS, folded) ?? (lookUp(OTHER_SUBJECTS, folded) ? 'OTHER' : lookUp(MEASURES, folded));
}

/** The measures that a title names. A life table's figures are probabilities unless they say otherwise. */
export function measuresInTitle(folded: string): MeasureLabel[] {
  if (namesLifeTable(folded)) return ['DEATH_PROBABILITY'];
  return subjectOf(folded)
    .split(/ (?:and|und) /)
    .flatMap((part) => measureIn(part) ?? []);
}

export function namesLifeTable(folded: string): boolean {
  return /life ?table|sterbetafel/.test(folded);
}

export function otherSubjectInTitle(folded: string): string | undefined {
  return lookUp(OTHER_SUBJECTS, subjectOf(folded));
}

export function unfitInTitle(folded: string): string | undefined {
  return lookUp(UNFIT, subjectOf(folded));
}

/** What follows "by" is how the figures are broken down, not what they count. */
function subjectOf(title: string): string {
  return title.split(/ (?:by|nach|efter|selon) /)[0];
}

import type { Measure } from '../../engine/data/index.ts';
import { lookUp, spaced, type Vocabulary } from './fold.ts';

/** OTHER is a figure that we know and do not keep, such as life expectancy. */
export type MeasureLabel = Measure | 'OTHER';

/** Offices differ in the sign that they give it, so it cannot be turned into net migration. */
export const NET_EMIGRATION = 'net emigration';

const OTHER_SUBJECTS: Vocabulary<string> = [
  [
    NET_EMIGRATION,
    /\bnet(to)?[- ]?(emigra|out|depart|loss|migration loss|a(b|us)wander|fortz|wegz|u[td]vandr)|\b(emigration|departures),? \(?net\)?$|(abwanderungs|auswanderungs|fortzugs|wegzugs)(saldo|.{1,3}berschuss)|wanderungsverlust/,
  ],
  [
    'natural change',
    /natural (balance|change|increase|growth)|birth (balance|surplus)|(geburten|sterbe(fall)?)[- ]?(saldo|bilanz|defizit|.{1,3}berschuss)|nat.{1,3}rliche[rs]? (bev\w+)?saldo/,
  ],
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
  ['DEATH_PROBABILITY', /(?<![a-z])n?q ?\(?x\b|^q(?= [a-z]|$)|(?<=[a-z] )q$|probdeath/],
  ['DEATH_RATE', /(?<![a-z])n?m ?\(?x\b|\basdr\b/],
  ['FERTILITY_RATE', /\bf ?\(?x\b/],
  ['OTHER', /\bn?[pldteas] ?\(?x\b|probsurv|survivors|^pyliv|^totpyliv|numberdying|^asfr\d/],
];

/** Outside a life table, the same letters stand for counts of real people. */
const COUNT_SYMBOLS: Vocabulary<Measure> = [
  ['DEATHS', /\bn?d ?\(?x\b/],
  ['EXPOSURE', /\bn?e ?\(?x\b/],
  ['POPULATION', /\bn?p ?\(?x\b/],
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
    /\b(p|pr|prob(abilit(y|ies))?|risks?|chance) ?\(?(of )?(dying|death)|(deaths?|mortality) ?(prob(abilit(y|ies))?|risk|quotient|chance)|(sterbe|todes)-? ?(wahrsch(einlichkeit)?|wkt|risiko)|dodsrisk/,
  ],
  [
    'DEATH_RATE',
    /(deaths?|mort(ality)?) ?rate|rates? of (death|mortality)|sterbe(rate|ziffer)|(deaths|gestorbene|sterbef.{1,3}lle)( per | je | pro | ?\/ ?)(?=\d|person|head|capita|kopf|einw|pop|expos)/,
  ],
  [
    'FERTILITY_RATE',
    /\basfr|fertilit|(births?|fert) ?rate|geburten(ziffer|rate|h.{1,3}ufigkeit)|fruchtbarkeit|fruktsamhet|(births|children|geborene|geburten|kinder)( per | je | pro | ?\/ ?)(?=\d|wom|frau)/,
  ],
  [
    'OTHER',
    /\b(share|ratio|density|growth|change|increase|median|mean age|average age)\b|anteil|dichte|wachstum|ver.{1,3}nderung|durchschnittsalter|folkokning|(bev.{1,3}lkerungs|gesamt)saldo|population balance|migrant (population|stock)/,
  ],
  ['EXPOSURE', /exposure|person.years|population at risk|risikobev.{1,3}lkerung/],

  ['DEATHS', /\bdeaths?\b|gestorbene|sterbef.{1,3}lle|todesf.{1,3}lle|\bdoda\b|\bd.de\b|\bdeces\b/],
  [
    'NET_MIGRATION',
    /\bnet(to)? ?(international )?(mig(ra|\b)|i[mn] ?migra|arrivals|inflow|(zu|ein)?wanderung|zuz.{1,3}ge?|in[dn]?vandr)|\b(immigration|migration|arrivals),? \(?net\b|(migration )?\bbalance\b|((zu)?wanderungs|migrations)?saldo|(zuzugs|wanderungs)(.{1,3}berschuss|gewinn|bilanz)|^net(to)?$/,
  ],
  [
    'IMMIGRATION',
    /immigra|^in ?migra|arrivals|\bzuz.{1,3}ge|zugezogene|zuwanderung|einwanderung|ind?vandr|innvandr/,
  ],
  [
    'EMIGRATION',
    /emigra|\bout ?migra|departures|fortz.{1,3}ge|fortgezogene|wegz.{1,3}ge|abwanderung|auswanderung|u[td]vandr/,
  ],
  ['BIRTHS', /\bbirths\b|geborene\b|\bgeburten\b/],
  [
    'POPULATION',
    /population|\bpop\b|inhabitants|residents|bev.{1,3}lkerung|einwohner|folkm.{1,3}ngd|befolkning|folketal|folkemengde|poblacion|popolazione/,
  ],
];

/** No measure is kept as a logarithm or per million, and neither may pass for a plain figure. */
const RESCALED = /\b(log(it|10)?|ln)\b|\b(per|je|pro) (1 ?)?(mio|million)/;

const COUNT = /^(DEATHS|BIRTHS|POPULATION)$|MIGRATION$/;
/** Beside the name of a count, these make it something else. */
const RELATIVE =
  /\b(rates?|prob(abilit(y|ies))?|risk|proportion|fraction|index)\b|(quote|s ?rate|ziffer)n?\b/;

export function measureIn(folded: string): MeasureLabel | undefined {
  const text = spaced(folded);
  const measure = lookUp(SYMBOLS, text) ?? (otherSubjectIn(text) ? 'OTHER' : lookUp(MEASURES, text));
  if (!measure) return undefined;
  return RESCALED.test(text) || (COUNT.test(measure) && RELATIVE.test(text)) ? 'OTHER' : measure;
}

/** Every pattern that names the measure. */
export function wordingsOf(measure: MeasureLabel): RegExp[] {
  return [...SYMBOLS, ...MEASURES].flatMap(([meaning, pattern]) => (meaning === measure ? pattern : []));
}

export function countSymbolIn(folded: string): Measure | undefined {
  return lookUp(COUNT_SYMBOLS, folded);
}

export function otherSubjectIn(folded: string): string | undefined {
  return lookUp(OTHER_SUBJECTS, spaced(folded));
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
  return otherSubjectIn(subjectOf(folded));
}

export function unfitInTitle(folded: string): string | undefined {
  return lookUp(UNFIT, subjectOf(folded));
}

/** What follows "by" is how the figures are broken down, not what they count. */
function subjectOf(title: string): string {
  return title.split(/ (?:by|nach|efter|selon) /)[0];
}

import type { ColumnRole } from '../common/file-input.ts';
import { fold, lookUp, type Vocabulary } from './fold.ts';

/**
 * QUALIFIER holds a unit or an age definition. CHOICE tells apart populations of which a dataset
 * can hold only one, such as countries or variants. OTHER is a breakdown that we do not know.
 */
export type ColumnKind = ColumnRole | 'QUALIFIER' | 'CHOICE' | 'SECOND_AGE' | 'OTHER';

const KINDS: Vocabulary<ColumnKind> = [
  [
    'IGNORE',
    /flag|^(obs |conf )?status$|^(last update|dataflow|structure.*|action|notes?|comments?|remarks?|footnotes?|source|quelle|anmerkung(en)?|bemerkung(en)?|openinterval)$|(?<!male|men) q$/,
  ],
  ['QUALIFIER', /^((value )?units?|unit of measure|(ma.{1,2})?einheit|agedef|age definition)$/],
  [
    'AGE',
    /^(x|ardy|ages?|age ?(group|grp|class|band|from|start|min|lower)s?|age (in|of|at|on|reached|last) .*|(single )?years? of age|(mother'?s|completed) age|(vollendetes |erreichtes )?alter( .*)?|alters(jahr|gruppe|klasse)\w*( .*)?|lebensalter|alder|edad|eta)$/,
  ],
  ['BIRTH_YEAR', /^(birth ?(year|cohort)|year of birth|cohort|geburtsjahr(gang)?|jahrgang|kohorte)$/],
  [
    'SUM',
    /^((marital|civil) status|marsta|familienstand|zivilstand|civilstand|sivilstand|(place|country) of birth|c birth|country of citizenship|geburts(land|ort)|birth order|cause( of death)?|todesursache|education|bildungsstand)$/,
  ],
  ['SEX', /^(sex|sexes|gender|geschlecht|k.{1,2}n|kj.nn|sexe|sexo|sesso)$/],
  [
    'YEAR',
    /^((calendar |reference )?(years?|date)|time|time period|period|(kalender|berichts)?jahre?|zeit(raum)?|periode|stichtag|datum|ar|tid|annee|ano|anno)$/,
  ],
  ['NATIONALITY', /^(nat|nationality|citizen(ship)?|nationalit.{1,3}t|staatsangeh.{1,3}rigkeit)$/],
  [
    'REGION',
    /^(regions?|regionen|zones?|spatial unit|municipality|town|city|borough|ward|stadt|ort|commune|kommune?|district|county|canton|kanton|province|(gemeinde|ortsteil|stadtteil|bezirk|(land)?kreis)(e|n)?|area|alue|omr.{1,2}de|bundesl.{1,3}nd(er)?)( (name|code|id))?$/,
  ],
  [
    'MEASURE',
    /^(measure|indicator|variable|indic de|merkmal|kennzahl|contents|tabellinneh.{1,2}ll|value variable label)$/,
  ],
  [
    'CHOICE',
    /^(geo|country( .*)?|land|staat|code|cntry|popname|location|variante?n?|scen|scenario|szenario|projection)$/,
  ],
  ['VALUE', /^(n|values?|obs value|count|number|persons|people|rate|werte?|anzahl|personen|antal)$/],
];

/** What a heading calls its column. A remark in brackets is no part of the name. */
export function kindNamed(heading: string | number): ColumnKind | undefined {
  return lookUp(KINDS, fold(heading).replace(/ ?[([].*|[:*]$/, ''));
}

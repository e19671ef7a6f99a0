import type { Measure } from '../../../engine/data/index.ts';

/** What a word can mean to the importer. No other file knows a word of any language. */
export type Concept =
  | Measure
  // Figures that a dataset does not hold.
  | 'otherFigure'
  | 'survivors'
  | 'relative' // Makes a count something else: "share", "index".
  | 'logarithm'
  | 'net' // Alone, net migration.
  | 'netEmigration'
  | 'naturalChange'
  | 'divorces'
  | 'marriages'
  | 'lifeExpectancy'
  | 'employment'
  | 'households'
  | 'lifeTable'
  | 'byBirthYear'
  | 'cumulated'
  // People.
  | 'male'
  | 'female'
  | 'bothSexes'
  | 'otherSex'
  | 'national'
  | 'foreign'
  | 'nationalAlone' // Names a nationality only as a whole label: "German", but not "German life table".
  | 'foreignAlone'
  | 'persons'
  | 'total'
  | 'unknown'
  | 'category' // A part of a breakdown, or a variant, and so no region.
  // Ages.
  | 'yearsOld'
  | 'to'
  | 'less'
  | 'more'
  | 'atMost'
  | 'atLeast'
  | 'openGroup'
  | 'infant'
  | 'partOfYear'
  | 'ageReached'
  | 'ageCompleted'
  // Units.
  | 'per'
  | 'percent'
  | 'permille'
  | 'hundred'
  | 'thousand'
  | 'tenThousand'
  | 'alsoName' // Names a place too: Thousand Oaks, Tous.
  | 'million'
  | 'billion'
  | 'rounded'
  | 'missing' // Stands for a figure.
  // Dates.
  | 'startOfYear'
  | 'midYear'
  | 'endOfYear'
  | 'yearCode' // Stands beside a year in a code.
  | 'since' // The year after it is not that of the figures.
  | 'table'
  | 'imprint' // The rest of its line dates the file.
  | 'source'
  // Names of columns.
  | 'ageColumn'
  | 'lowerBound'
  | 'upperBound'
  | 'sexColumn'
  | 'yearColumn'
  | 'birthYearColumn'
  | 'nationalityColumn'
  | 'regionColumn'
  | 'place' // Speaks of regions, but does not make a column theirs.
  | 'originColumn'
  | 'destinationColumn'
  | 'movers'
  | 'measureColumn'
  | 'unitColumn'
  | 'multiplierColumn'
  | 'choiceColumn'
  | 'sumColumn'
  | 'valueColumn'
  | 'noteColumn'
  | 'flag'
  | 'code'
  | 'name'
  // Grammar.
  | 'and'
  | 'by'
  | 'in'
  | 'particle'
  | 'plain'; // Changes nothing about what is counted.

/**
 * One language's phrases for each concept, parted by commas. Case and accents do not matter, and a space
 * also stands for a hyphen, a point or nothing. `a|b` is either word, `(s)` may be left out, a `*` at the
 * end allows an ending, and one at the start allows a compound.
 */
export type Words = Readonly<Partial<Record<Concept, string>>> & {
  /** From January on, parted by spaces. Their first three or four letters serve too. */
  readonly months?: string;
  /** From one on, as far as offices spell ages out. */
  readonly numbers?: string;
};

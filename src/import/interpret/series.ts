import type { WarningParams } from '../../engine/core/index.ts';
import type { Measure, Nationality, Period } from '../../engine/data/index.ts';
import type { AgeDefinition, FileUnit, StockDate } from '../common/file-input.ts';
import type { Case } from '../common/notes.ts';
import { type Unreadable, unreadable } from '../common/unreadable.ts';
import { type Age, describeAge } from '../labels/age.ts';
import type { Ingredient } from '../labels/measure.ts';
import type { SexLabel } from '../labels/people.ts';
import { type Column, type Frame, placeOf } from '../layout/frame.ts';

/** VALUE is whatever a profile is about. */
export type Subject = Measure | Ingredient | 'VALUE';

/** Everything about a figure but its age. */
export interface Identity {
  readonly measure: Subject;
  readonly isRate: boolean;
  /** The year that it is filed under. */
  readonly year: number;
  readonly period?: Period;
  readonly sex: SexLabel;
  readonly region?: string;
  readonly nationality?: Nationality;
  /** Absent where neither the file nor a hint says. */
  readonly unit?: FileUnit;
  readonly stockDate?: StockDate;
  readonly ageDefinition?: AgeDefinition;
  readonly lastAgeIsOpen?: boolean;
  readonly isFormerTerritory?: boolean;
}

/** A figure in the file's unit. Both ends are included. One that the file leaves out has no label and no place. */
export interface Group {
  readonly from: number;
  readonly to: number;
  readonly value: number;
  readonly label?: Age;
  readonly source?: Source;
  readonly row?: number;
}

export interface Source {
  readonly frame: Frame;
  readonly column: Column;
}

export type Entry = Required<Group>;

export interface Series {
  readonly identity: Identity;
  readonly entries: Entry[];
  /** Ages mostly rise, and one above this needs no search. */
  highest: number;
}

export function keyOf({ measure, year, sex, nationality, isFormerTerritory, region }: Identity): string {
  return [measure, year, sex, nationality, isFormerTerritory ? 'former' : '', region].join('|');
}

/** A label that is no range, such as the total, has negative ends of its own. */
const SPECIAL_AGES = { TOTAL: -1, UNKNOWN: -2, REST: -3 };

export function entryOf(label: Age, value: number, source: Source, row: number): Entry {
  const isRange = typeof label === 'object';
  return {
    from: isRange ? label.from : SPECIAL_AGES[label],
    to: isRange ? label.to : -1,
    value,
    label,
    source,
    row,
  };
}

export function placeOfEntry({ source, row = 0 }: Group): string {
  return source ? placeOf(source.frame, row, source.column) : 'In a row that is left out';
}

export function describeSeries({
  measure,
  sex,
  year,
  region,
  nationality,
}: Pick<Identity, 'measure' | 'sex' | 'year' | 'region' | 'nationality'>): string {
  const people = [nationality, sex === 'TOTAL' ? 'both sexes' : sex].filter(Boolean).join(' ');
  return `${measure === 'VALUE' ? 'the figure' : measure} for ${people}${year ? ` in ${year}` : ''}${region ? ` in ${region}` : ''}`;
}

/** A series as a warning names it: `describe` puts it in its sentence. */
export function seriesCase(
  identity: Identity,
  describe = (series: string): string => series,
  params: WarningParams = {},
): Case {
  const { measure, sex, year, region = null, nationality = null } = identity;
  return { text: describe(describeSeries(identity)), measure, sex, year, region, nationality, ...params };
}

/** `isPart` says that further figures for the same age are to be added to it. Returns the entry that is in its way, if any. */
export function addEntry(series: Series, entry: Entry, isPart: boolean): Entry | undefined {
  const { identity, entries } = series;
  const position =
    entry.from > series.highest
      ? -1
      : entries.findIndex(({ from, to }) => from === entry.from && to === entry.to);
  if (position < 0) {
    series.highest = Math.max(series.highest, entry.from);
    return void entries.push(entry);
  }
  const earlier = entries[position];
  const isLeftOut = entry.label === 'UNKNOWN' || identity.sex === 'UNKNOWN';
  if (!isLeftOut && !(isPart && !identity.isRate && earlier.source === entry.source)) return earlier;
  entries[position] = { ...earlier, value: earlier.value + entry.value };
  return undefined;
}

export function givenTwice({ identity }: Series, entry: Entry, earlier: Entry, isPart: boolean): Unreadable {
  const age = typeof entry.label === 'string' ? entry.label.toLowerCase() : describeAge(entry.label);
  const found = `${placeOfEntry(entry)}: ${describeSeries(identity)} at age ${age} is given twice, first ${placeOfEntry(earlier).replace('In', 'in')}.`;
  const mend = isPart ? 'Rates cannot be added up: pick' : 'Leave one out, or pick';
  return unreadable(`${found} ${mend} one with \`where\`.`, 'where', {
    hints: ['where', 'skipRows', 'endsBefore'],
  });
}

/** Figures that are filed together must be counted alike. */
export function checkSameKind(first: Identity, second: Identity): void {
  const ways = ({ period, stockDate, unit, ageDefinition }: Identity): (string | undefined)[] => [
    period ? `for ${period.fromYear}-${period.toYear}` : 'for that year alone',
    `as of ${stockDate}`,
    `in the unit ${unit ?? 'ONE'}`,
    `by the age definition ${ageDefinition ?? 'of its format'}`,
  ];
  if (first === second) return;
  const [these, those] = [ways(first), ways(second)];
  const index = these.findIndex((way, position) => way !== those[position]);
  if (index < 0) return;
  throw unreadable(
    `${describeSeries(first)} is given both ${these[index]} and ${those[index]}. Pick one with \`where\` or \`columns\`.`,
    'where',
  );
}

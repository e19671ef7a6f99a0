import type { Hierarchy } from '../../engine/data/index.ts';
import { checkCount, MAX_LEVELS } from '../common/file-limits.ts';
import { quote, unreadable } from '../common/unreadable.ts';
import { isNumeric } from '../labels/number.ts';
import { distinctTexts, firstRepeat } from '../layout/cells.ts';
import { type Column, type Frame, headingOf, placeOf } from '../layout/frame.ts';
import type { Role } from './roles.ts';
import { regionName } from './row-labels.ts';

/** A table without ages or figures that has a row for each zone, and a column for each level above it. */
export function readZoneTable(
  frame: Frame,
  roles: readonly Role[],
  rows: Uint32Array,
): Hierarchy | undefined {
  const zone = roles.find(({ kind }) => kind === 'REGION')?.column;
  const others = roles.filter(({ column, kind }) => column !== zone && kind !== 'IGNORE');
  // Numbers may name districts, but then several zones share one.
  const holdsFigures = ({ column, kind, facts }: Role): boolean => {
    const texts = distinctTexts(column, rows);
    const isNamed = ['YEAR', 'SEX', 'AGE'].includes(kind) || facts.measure || facts.sex || facts.time;
    return (
      kind === 'SEX' ||
      column.labels.length === 0 ||
      texts.some((text) => isNumeric(text) && /\D/.test(text)) ||
      (texts.every(isNumeric) && Boolean(isNamed || (kind === 'VALUE' && texts.length === rows.length)))
    );
  };
  if (!zone || rows.length === 0 || others.length === 0 || others.some(holdsFigures)) return undefined;
  checkCount('levels', others.length, MAX_LEVELS);

  const repeat = firstRepeat([zone], rows);
  if (repeat) {
    const found = `the zone ${quote(zone.at(repeat[0]))} is listed again, after ${frame.rowName(repeat[0])}.`;
    throw unreadable(
      `${placeOf(frame, repeat[1], zone)}: ${found} A table without ages is read as a zone table, with one row for each zone.`,
    );
  }
  const levels = others.map(({ column }) => regionName(headingOf(column)) ?? '');
  const twice = levels.find((level, index) => levels.indexOf(level) < index);
  if (twice !== undefined) throw unreadable(`It has two levels named ${quote(twice)}.`);

  const nameAt = (row: number, column: Column): string => {
    const name = regionName(column.at(row));
    if (name) return name;
    throw unreadable(
      `${placeOf(frame, row, column)}: every zone needs a name, and one for its region at each level.`,
    );
  };
  const zones = Array.from(rows, (row) => ({
    name: nameAt(row, zone),
    regions: others.map(({ column }) => nameAt(row, column)),
  }));
  return { levels, zones };
}

import type { Column, Frame } from '../layout/frame.ts';
import { columnNamed, formatOr, nameOf } from './headings.ts';

const ATTRIBUTE = /^(\d+) (?:auspraegung|variable attribute) (code|label)$/;
const DESCRIPTIVE =
  /^(statistik|statistics|zeit|time|value variable) code$|^(statistik|statistics|zeit|time) label$|^\d+ (merkmal|variable) (code|label)$/;

/**
 * GENESIS flat files (ffcsv), in the layout with German headings and the later one with English ones.
 * Their columns are numbered, and each variable's name stands in a column of its own.
 */
export function asGenesisFlat(frame: Frame): Frame | undefined {
  if (frame.rowCount === 0 || !columnNamed(frame, ATTRIBUTE)) return undefined;
  const columns = frame.columns.map((column): Column => {
    if (DESCRIPTIVE.test(nameOf(column))) return { ...column, role: 'IGNORE' };
    const [, number, part] = ATTRIBUTE.exec(nameOf(column)) ?? [];
    const variable = number && columnNamed(frame, new RegExp(`^${number} (merkmal|variable) label$`));
    if (!variable) return column;
    const labels = [...column.labels, String(variable.at(0))];
    return { ...column, labels, role: part === 'code' ? 'IGNORE' : column.role };
  });
  return { ...frame, format: formatOr(frame, 'GENESIS_FLAT'), columns };
}

import { memoize } from '../../engine/core/index.ts';
import { parseNumber } from '../labels/number.ts';
import { isTotal } from '../labels/total.ts';
import type { Cell } from '../layout/cells.ts';
import type { Column } from '../layout/frame.ts';
import { fold } from '../words/fold.ts';
import type { Role } from './roles.ts';
import type { Spelling } from './spelling.ts';

/** Rounding may part a total from its parts by this share. Below `SMALLEST`, a match may be chance. */
const TOLERANCE = 1e-5;
const SMALLEST = 25;

/** A total shows in any language or code, such as the age 999: its figures are the sum of all the other labels'. */
export function totalFinder(
  figures: readonly Role[],
  rows: Uint32Array,
  { mark, thousandsSign }: Spelling,
): (column: Column) => Cell | undefined {
  const numberOf = (cell: Cell): number =>
    typeof cell === 'number'
      ? cell
      : (parseNumber(cell, mark ?? (thousandsSign === '.' ? 'COMMA' : 'POINT')) ?? 0);
  return memoize(({ values, codes, total }: Column) => {
    if (total !== undefined || figures.length === 0) return total;
    const { column } = figures[0];
    const [numbers, sums] = [column.values.map(numberOf), new Float64Array(values.length)];
    for (const row of rows) sums[codes[row]] += numbers[column.codes[row]];
    const parts = [...sums.keys()].filter((code) => sums[code] > 0 && !isTotal(fold(values[code])));
    const [largest, ...others] = parts.sort((a, b) => sums[b] - sums[a]);
    const gap = Math.abs(others.reduce((sum, code) => sum + sums[code], 0) - sums[largest]);
    return others.length > 1 && sums[largest] >= SMALLEST && gap <= TOLERANCE * sums[largest]
      ? values[largest]
      : undefined;
  });
}

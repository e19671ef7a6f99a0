import { HIGHEST_AGE } from '../common/file-limits.ts';
import { type Cell, cellsOf } from '../layout/cells.ts';
import type { Frame } from '../layout/frame.ts';
import { words } from '../words/lexicon.ts';
import { columnNamed } from './headings.ts';

const AGE = words('ageColumn');
const LOWER = new RegExp(`^${AGE} ?${words('lowerBound')}?$|^${words('lowerBound')} ?${AGE}$`);
const UPPER = new RegExp(`^${AGE} ?${words('upperBound')}$|^${words('upperBound')} ?${AGE}$`);

/** Registers give an age group's two ends in two columns. The open group has no upper end, or one such as 999. */
export function joinAgeBounds(frame: Frame): Frame {
  const [lower, upper] = [columnNamed(frame, LOWER), columnNamed(frame, UPPER)];
  if (!lower || !upper) return frame;
  const at = (row: number): Cell => {
    const [from, to] = [lower.at(row), upper.at(row)];
    if (!/^\d+$/.test(String(from))) return from;
    return /^\d+$/.test(String(to)) && Number(to) <= HIGHEST_AGE ? `${from}-${to}` : `${from}+`;
  };
  const columns = frame.columns.filter((column) => column !== upper);
  return {
    ...frame,
    columns: columns.map((column) =>
      column === lower ? { ...column, role: 'AGE', ...cellsOf(frame.rowCount, at) } : column,
    ),
  };
}

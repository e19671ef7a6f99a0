import type { FilePreview } from '../../import/preview.ts';

const SHOWN_COLUMNS = 8;
const CELL_WIDTH = 18;
const LINE_WIDTH = 160;

/** Each table's first and last rows, and what its columns were taken for. */
export function describePreviews(previews: readonly FilePreview[]): string {
  const lines = previews.flatMap(({ name, tables }) =>
    tables.flatMap(({ sheet, rows, columns }) => [
      sheet === null ? name : `${name}, sheet ${sheet}`,
      ...rows.map(({ number, role, cells }) => {
        const text = role === 'TITLE' ? cells.join(' ') : aligned(cells);
        return `${String(number).padStart(7)} ${role.toLowerCase().padEnd(8)}${text}`;
      }),
      `${'read as'.padStart(15)} ${aligned(columns.map(({ letter, role }) => `${letter ?? '+'}: ${role}`))}`,
    ]),
  );
  // A file's control characters must not reach the terminal.
  return lines
    .map((line) =>
      line
        .replace(/\p{Cc}/gu, ' ')
        .slice(0, LINE_WIDTH)
        .trimEnd(),
    )
    .join('\n');
}

function aligned(cells: readonly string[]): string {
  return cells
    .slice(0, SHOWN_COLUMNS)
    .map((cell) => cell.slice(0, CELL_WIDTH - 1).padEnd(CELL_WIDTH))
    .join('');
}

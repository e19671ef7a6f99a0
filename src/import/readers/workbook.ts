import type { CellObject, WorkBook } from '@e965/xlsx';
import { checkCount, MAX_CELLS, MAX_COLUMNS, MAX_ROWS } from '../common/file-limits.ts';
import { unreadable } from '../common/unreadable.ts';
import type { Cell } from '../layout/cells.ts';
import { Rows, type Sheet } from '../layout/sheet.ts';

const HALF_A_DAY_MS = 43_200_000;

/** The library takes any bytes for a workbook, so the caller checks their signature first. */
export async function readWorkbook(bytes: Uint8Array, format: 'XLS' | 'XLSX'): Promise<Sheet[]> {
  const { read } = await import('@e965/xlsx');
  let workbook: WorkBook;
  try {
    workbook = read(bytes, {
      dense: true,
      cellDates: true,
      UTC: true,
      cellText: false,
      cellHTML: false,
      cellFormula: false,
      cellNF: true,
    });
  } catch {
    throw unreadable('The workbook is damaged, or protected by a password.');
  }
  let [rowCount, cellCount] = [0, 0];
  return workbook.SheetNames.map((name) => {
    const data = (workbook.Sheets[name]?.['!data'] ?? []) as (CellObject[] | undefined)[];
    checkCount('rows', (rowCount += data.length), MAX_ROWS);
    const rows = Array.from(data, (row = []) => {
      checkCount('columns', row.length, MAX_COLUMNS);
      checkCount('cells', (cellCount += row.length), MAX_CELLS);
      return Array.from(row, cellOf);
    });
    return {
      format,
      name,
      rows: new Rows(rows.length, (index) => rows[index]),
      isScaled: (row, column) => scales(data[row]?.[column]),
    };
  });
}

/** A number format shows a number in per cent with %, and in thousands with a comma after its digits. */
function scales(cell: CellObject | undefined): boolean {
  return cell?.t === 'n' && /%|[0#],+(?![0#?,])/.test(String(cell.z ?? '').replace(/"[^"]*"|[\\_*]./g, ''));
}

function cellOf(cell: CellObject | undefined): Cell {
  if (cell?.t === 'e') return '#N/A';
  const value = cell?.v ?? '';
  if (typeof value === 'number') return value;
  if (typeof value !== 'object') return String(value).trim();
  return new Date(value.getTime() + HALF_A_DAY_MS).toJSON()?.slice(0, 10) ?? '#N/A';
}

import { yearsFromTo } from '../../engine/core/index.ts';
import { type Unit, valueInYear } from '../../engine/indicators/index.ts';
import { type Locale, toCsv } from '../../services/export/csv.ts';
import type { Report } from './fetch-report.ts';

const DECIMALS: Partial<Record<Unit, number>> = { PERSONS: 0, CURRENCY: 0, FRACTION: 4 };
const DEFAULT_DECIMALS = 2;

export function asCsv({ baseYear, endYear, series }: Report, locale: Locale): string {
  const rows = yearsFromTo(baseYear, endYear).map((year) => [
    year,
    ...Object.values(series).map((each) => valueInYear(each, year)),
  ]);
  return toCsv([['year', ...Object.keys(series)], ...rows], locale);
}

export function asTable({ name, baseYear, endYear, series }: Report): string {
  const years = yearsFromTo(baseYear, endYear);
  const columns = [
    ['year', ...years.map(String)],
    ...Object.entries(series).map(([heading, each]) => [
      heading,
      ...years.map((year) => rounded(valueInYear(each, year), each.unit)),
    ]),
  ].map(rightAligned);
  const lines = columns[0].map((_, row) => columns.map((column) => column[row]).join('  '));
  // A name from another user must not steer the terminal.
  return `${name.replace(/\p{Cc}/gu, ' ')}\n\n${lines.join('\n')}\n`;
}

function rounded(value: number | null, unit: Unit): string {
  const digits = DECIMALS[unit] ?? DEFAULT_DECIMALS;
  const options = {
    minimumFractionDigits: digits,
    maximumFractionDigits: digits,
    signDisplay: 'negative',
  } as const;
  return value?.toLocaleString('en', options) ?? '-';
}

function rightAligned(cells: readonly string[]): string[] {
  const width = Math.max(...cells.map(({ length }) => length));
  return cells.map((cell) => cell.padStart(width));
}

import { yearsFromTo } from '../../engine/core/index.ts';
import { valueInYear } from '../../engine/indicators/index.ts';
import { type Locale, toCsv } from '../../services/export/csv.ts';
import { alignedRows, rounded } from '../common/text-table.ts';
import type { Report } from './fetch-report.ts';

export function asCsv({ baseYear, endYear, series }: Report, locale: Locale): string {
  const rows = yearsFromTo(baseYear, endYear).map((year) => [
    year,
    ...Object.values(series).map((each) => valueInYear(each, year)),
  ]);
  return toCsv([['year', ...Object.keys(series)], ...rows], locale);
}

export function asTable({ name, baseYear, endYear, series }: Report): string {
  const rows = yearsFromTo(baseYear, endYear).map((year) => [
    String(year),
    ...Object.values(series).map((each) => rounded(valueInYear(each, year), each.unit)),
  ]);
  const lines = alignedRows([['year', ...Object.keys(series)], ...rows]);
  // A name from another user must not steer the terminal.
  return `${name.replace(/\p{Cc}/gu, ' ')}\n\n${lines.join('\n')}\n`;
}

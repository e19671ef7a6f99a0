// The UN's World Population Prospects 2019: 201 countries in five-year groups and periods.

import { annualFile, rowsOf, STEMS } from '../../scripts/refit/countries.ts';
import { yearsFromTo } from '../../src/engine/core/index.ts';

const POOL = annualFile(STEMS.fertility);
export const file = (name: string): string => `wpp/2019/${name}.txt`;
export const COUNTRY = '4';

export const PERIOD = 5;
export const STARTS = yearsFromTo(1950, 2015).filter((year) => year % PERIOD === 0);
export const FILES_OF_2019 = [
  POOL,
  ...['UNlocations', 'tfr', 'percentASFR', 'mxF', 'mxM', 'migration', 'popF', 'popM'].map(file),
];

export type Row = Record<string, string>;

export function rowsByCountry(read: (path: string) => Buffer, name: string): (code: string) => Row[] {
  const rows = rowsOf(read(file(name)));
  return (code) => rows.filter((row) => row.country_code === code);
}

/** Those with figures, to which no pooled coefficient was fitted. */
export function countriesOutsidePool(read: (path: string) => Buffer): Row[] {
  const pool = new Set(rowsOf(read(POOL)).map((row) => row.country_code));
  const tfr = rowsByCountry(read, 'tfr');
  return rowsOf(read(file('UNlocations'))).filter(
    (row) => row.location_type === COUNTRY && !pool.has(row.country_code) && tfr(row.country_code).length > 0,
  );
}

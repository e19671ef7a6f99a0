import type { ObservedData } from '../../src/engine/data/index.ts';
import { imported, type Read } from './imported.ts';

const GENERAL_TABLES = ['destatis/Germany_Census_DeutschesReich.csv', 'destatis/Germany_Census_BRD.csv'];
const WEST_GERMANY = 'hmd/DEU/DEUTW.Mx_1x1.txt';
const YEARLY_TABLES = 'destatis/12621-0001_qx_1991-2024.csv';

export const GERMAN_HISTORY = [...GENERAL_TABLES, WEST_GERMANY, YEARLY_TABLES];

/** The middle of 1991/93, Destatis's first life table for the united country. */
export const FIRST_GERMAN_YEAR = 1992;

/** One source a year: the general life tables, from 1957 West Germany, and from `firstGermanYear` Germany. */
export async function germanHistory(read: Read, firstGermanYear: number): Promise<ObservedData> {
  const between = async (paths: string[], fromYear: number, endYear: number) =>
    (await imported(read, paths)).tables.filter(({ year }) => year >= fromYear && year < endYear);
  return {
    tables: [
      ...(await between(GENERAL_TABLES, 0, 1957)),
      ...(await between([WEST_GERMANY], 1957, firstGermanYear)),
      ...(await between([YEARLY_TABLES], firstGermanYear, Infinity)),
    ],
  };
}

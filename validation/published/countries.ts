// The UN's files by country, as `datasetImport` reads them, and beside them its own totals as plain text gives them.

import { rowsOf } from '../../scripts/refit/countries.ts';
import { sum } from '../../src/engine/core/index.ts';
import type { ObservedData } from '../../src/engine/data/index.ts';
import type { Projection } from '../../src/engine/population/index.ts';
import { type AssumptionChanges, newAssumptions, project } from '../../src/engine/projection/index.ts';
import { readDataset } from '../../src/import/read-dataset.ts';
import type { Read } from '../data/imported.ts';
import { COUNTRY, file } from '../pooled/revision-2019.ts';

const PROJECTED = ['popMprojMed', 'popFprojMed'];
const TABLES = [
  'popM',
  'popF',
  ...PROJECTED,
  'mxM',
  'mxF',
  'percentASFR',
  'tfr',
  'tfrprojMed',
  'migration',
  'sexRatio',
];

export const FILES_OF_COUNTRIES = [...TABLES, 'UNlocations'].map(file);
export const FILES_OF_GAMBIA = [...TABLES, 'migrationprojMed'].map((name) => `wpp/2024-gambia/${name}.tsv`);
export const WORLD = '900';

export interface Place {
  readonly name: string;
  readonly data: ObservedData;
  /** The UN's own, in persons. */
  readonly population: (year: number) => number;
}

/** No projection from 2020 on reads an earlier column, and importing them would take seconds. */
const FIRST_YEAR = 2015;

/** A file's heading and one place's rows. */
function byPlace(bytes: Buffer): (code: string) => string {
  const [head, ...rows] = bytes
    .toString()
    .split('\n')
    .map((line) => line.split('\t'));
  const isKept = head.map((heading) => !(parseInt(heading) < FIRST_YEAR));
  return (code) =>
    [head, ...rows.filter((row) => row[0] === code)]
      .map((row) => row.filter((_, column) => isKept[column]).join('\t'))
      .join('\n');
}

/** Any place in these files, by the UN's code. */
export function placesIn(read: Read, paths: readonly string[]): (code: string) => Promise<Place> {
  const tables = paths
    .filter((path) => !path.includes('UNlocations'))
    .map((name) => ({ name, textOf: byPlace(read(name)) }));
  return async (code) => {
    const files = tables.map(({ name, textOf }) => ({ name, bytes: Buffer.from(textOf(code)) }));
    const rows = files
      .filter(({ name }) => PROJECTED.some((table) => name.includes(table)))
      .flatMap(({ bytes }) => rowsOf(bytes));
    return {
      name: rows[0].name,
      data: (await readDataset(files)).data,
      population: (year) => 1000 * sum(rows.map((row) => Number(row[year]))),
    };
  };
}

let countries: Promise<Place[]> | undefined;

/** The countries of the 2019 revision that have figures by age. The sections share them. */
export function countriesOf2019(read: Read): Promise<Place[]> {
  const codesIn = (name: string): Record<string, string>[] => rowsOf(read(file(name)));
  if (countries) return countries;
  const withFigures = new Set(codesIn('tfr').map((row) => row.country_code));
  const codes = codesIn('UNlocations').flatMap((row) =>
    row.location_type === COUNTRY && withFigures.has(row.country_code) ? row.country_code : [],
  );
  return (countries = Promise.all(codes.map(placesIn(read, FILES_OF_COUNTRIES))));
}

export function publishedProjection(
  { data }: Place,
  baseYear: number,
  migration: AssumptionChanges['migration'],
): Projection {
  const published = { published: true };
  return project(
    newAssumptions(data, { baseYear, endYear: 2100, mortality: published, fertility: published, migration }),
  );
}

import { invalidInput, MAX_AGE, SEXES } from '../../engine/core/index.ts';
import { OPEN_AGE } from '../../engine/data/index.ts';
import { cohortLifeTable } from '../../engine/indicators/index.ts';
import type { Context } from '../context.ts';
import { chargeForIndicator, expandIndicator } from '../indicators/indicators.ts';
import { BIRTH_YEARS_PER_PROJECTION, cohortBasis } from '../projections/cohorts.ts';
import type { ExportRequest, Parameter } from './request.ts';
import type { Source } from './sources.ts';
import {
  DEFAULT_INDICATORS,
  LIFE_TABLE_COLUMNS,
  lifeTableRows,
  periodLifeTables,
  type Population,
  pyramidTable,
  seriesTable,
  type Table,
  tableOf,
} from './tables.ts';

type People = Source & Population;

export interface ResultTable {
  readonly reads: readonly Parameter[];
  readonly create: (
    populations: readonly People[],
    request: ExportRequest,
    context: Context,
  ) => Table | Promise<Table>;
}

/** By the name of its file. */
export const RESULT_TABLES = {
  'series.csv': { reads: ['indicator'], create: series },
  'pyramids.csv': { reads: ['year', 'groupWidth', 'openAge'], create: pyramids },
  'life-tables.csv': {
    reads: ['year'],
    create: (populations, { year }) => periodLifeTables(populations, year),
  },
  'cohort-life-tables.csv': { reads: ['birthYear', 'fromAge'], create: cohortLifeTables },
} satisfies Record<string, ResultTable>;

async function series(
  populations: readonly People[],
  { indicator }: ExportRequest,
  context: Context,
): Promise<Table> {
  const inputs = await Promise.all(
    (indicator ?? DEFAULT_INDICATORS).map((one) => expandIndicator(context, one)),
  );
  for (const input of inputs) chargeForIndicator(context, input, populations.length);
  return seriesTable(populations, inputs);
}

/** By default every age that the method tells apart, so that a projection can go on from the file. */
function pyramids(populations: readonly People[], { year, groupWidth, openAge }: ExportRequest): Table {
  const isCoarser =
    (groupWidth ?? 1) > 1 ||
    populations.some(({ projection }) => projection.part?.results.lastAge === OPEN_AGE);
  return pyramidTable(populations, year, {
    groupWidth,
    openAge: openAge ?? (isCoarser ? OPEN_AGE : MAX_AGE),
  });
}

function cohortLifeTables(
  populations: readonly People[],
  { birthYear, fromAge }: ExportRequest,
  context: Context,
): Table {
  if (!birthYear) throw invalidInput(['birthYear'], 'cohort-life-tables.csv needs birthYear.');
  context.budget.spendProjections(
    (populations.length * SEXES.length * birthYear.length) / BIRTH_YEARS_PER_PROJECTION,
  );
  // Computed beforehand, because a birth year may lack history.
  const followed = populations.map((population) => ({
    ...population,
    tables: birthYear.flatMap((born) =>
      SEXES.map((sex) => ({
        born,
        sex,
        table: cohortLifeTable(cohortBasis(population), born, sex, fromAge),
      })),
    ),
  }));
  return tableOf(followed, {
    columns: ['birth_year', 'sex', ...LIFE_TABLE_COLUMNS, 'source'],
    maxRows: ({ tables }) => tables.length * (MAX_AGE + 1),
    *rows({ tables }) {
      for (const { born, sex, table } of tables) {
        yield* lifeTableRows(table).map((row, at) => [born, sex, ...row, table.sources[at]]);
      }
    },
  });
}

import {
  firstKnownAge,
  lifeTable,
  type LifeTable,
  MAX_AGE,
  SEXES,
  UserError,
  within,
  yearsFromTo,
} from '../../engine/core/index.ts';
import type { Nationality } from '../../engine/data/index.ts';
import {
  type AgeGrouping,
  ageGroups,
  chooseIndicator,
  type IndicatorInput,
  pyramid,
  seriesOf,
} from '../../engine/indicators/index.ts';
import { checkProjectedYear, type Projection } from '../../engine/population/index.ts';
import { formatCount } from '../limits.ts';
import type { Cell, Row } from './csv.ts';
import { flatten } from './flatten.ts';

/** A scenario's people, or a part of them. */
export interface Population {
  readonly name: string;
  readonly region?: string | null;
  readonly nationality?: Nationality | null;
  readonly projection: Projection;
}

/** One observation a row. */
export interface Table {
  readonly header: readonly string[];
  /** Computed as they are read. Whatever can be refused has been refused by then. */
  readonly rows: () => Iterable<Row>;
}

/** About what fits into a spreadsheet. */
export const MAX_ROWS = 1_000_000;

const bySexAndTogether = (kind: IndicatorInput['kind']): IndicatorInput[] => [
  { kind },
  ...SEXES.map((sex) => ({ kind, sex })),
];

export const DEFAULT_INDICATORS: readonly IndicatorInput[] = [
  ...(['POPULATION', 'BIRTHS', 'DEATHS', 'NET_MIGRATION'] as const).flatMap(bySexAndTogether),
  { kind: 'IMMIGRATION' },
  { kind: 'EMIGRATION' },
  { kind: 'NATURALISATIONS' },
  { kind: 'TOTAL_FERTILITY_RATE' },
  ...SEXES.map((sex) => ({ kind: 'LIFE_EXPECTANCY' as const, sex })),
  { kind: 'MEDIAN_AGE' },
  { kind: 'YOUTH_DEPENDENCY' },
  { kind: 'OLD_AGE_DEPENDENCY' },
  { kind: 'TOTAL_DEPENDENCY' },
];

export const INDICATOR_COLUMNS = ['indicator', 'sex', 'options'];
export const LIFE_TABLE_COLUMNS = ['age', 'qx', 'lx', 'dx', 'person_years', 'ex'];

export function seriesTable(populations: readonly Population[], inputs: readonly IndicatorInput[]): Table {
  const indicators = inputs.map((input) => within(['indicator'], () => chooseIndicator(input)));
  const table = tableOf(populations, {
    columns: [...INDICATOR_COLUMNS, 'unit', 'year', 'value'],
    maxRows: ({ projection }) => inputs.length * yearsOf(projection).length,
    *rows({ projection }) {
      for (const [index, indicator] of indicators.entries()) {
        const { unit, years, values } = seriesOf(projection, indicator);
        const label = indicatorCells(inputs[index]);
        yield* years.map((year, at) => [...label, unit, year, values[at]]);
      }
    },
  });
  for (const { projection } of populations) {
    // Some faults show only on a projection, but then in any year.
    const year = Math.min(projection.baseYear + 1, projection.endYear);
    const asked = indicators.filter(({ isFlow }) => !isFlow || year > projection.baseYear);
    within(['indicator'], () => asked.forEach(({ valueAt }) => valueAt(projection, year)));
  }
  return table;
}

export function pyramidTable(
  populations: readonly Population[],
  years: readonly number[] | undefined,
  grouping: AgeGrouping,
): Table {
  const rowsPerYear = SEXES.length * ageGroups(grouping).length;
  return tableOf(populations, {
    columns: ['year', 'sex', 'age', 'population'],
    maxRows: ({ projection }) => rowsPerYear * yearsOf(projection, years).length,
    *rows({ projection }) {
      for (const year of yearsOf(projection, years)) {
        const { labels, male, female } = pyramid(projection, year, grouping);
        yield* labels.map((label, group) => [year, 'MALE', label, male[group]]);
        yield* labels.map((label, group) => [year, 'FEMALE', label, female[group]]);
      }
    },
  });
}

export function periodLifeTables(populations: readonly Population[], years?: readonly number[]): Table {
  return tableOf(populations, {
    columns: ['year', 'sex', ...LIFE_TABLE_COLUMNS],
    maxRows: ({ projection }) => SEXES.length * (MAX_AGE + 1) * yearsOf(projection, years).length,
    *rows({ projection }) {
      for (const year of yearsOf(projection, years)) {
        for (const sex of SEXES) {
          const qx = projection.rates(year).mortality[sex];
          const table = lifeTable(qx, sex, firstKnownAge(projection, sex));
          yield* lifeTableRows(table).map((row) => [year, sex, ...row]);
        }
      }
    },
  });
}

export function lifeTableRows({ ages, qx, lx, dx, personYears, ex }: LifeTable): Row[] {
  return ages.map((age, at) => [age, qx[at], lx[at], dx[at], personYears[at], ex[at]]);
}

export function indicatorCells({ kind, sex, ...options }: IndicatorInput): Cell[] {
  const described = flatten(options).map(([path, value]) => `${path}=${value}`);
  return [kind, sex ?? null, described.join(' ')];
}

/** Puts before each row the columns that say whose it is. Refuses too many rows before computing any. */
export function tableOf<Whose extends Population>(
  populations: readonly Whose[],
  each: {
    readonly columns: readonly string[];
    readonly maxRows: (population: Whose) => number;
    readonly rows: (population: Whose) => Iterable<Row>;
  },
): Table {
  checkRowCount(populations.reduce((sum, population) => sum + each.maxRows(population), 0));
  const keys = (['region', 'nationality'] as const).filter((key) => populations.some((one) => one[key]));
  return {
    header: ['scenario', ...keys, ...each.columns],
    *rows() {
      for (const population of populations) {
        const whose = [population.name, ...keys.map((key) => population[key] ?? null)];
        for (const row of each.rows(population)) yield [...whose, ...row];
      }
    },
  };
}

export function checkRowCount(count: number, advice = 'Export less at a time.'): void {
  if (count <= MAX_ROWS) return;
  const message = `The file would have ${formatCount(count)} rows; the limit is ${formatCount(MAX_ROWS)}. ${advice}`;
  throw new UserError('LIMIT_EXCEEDED', [], message);
}

export function yearsOf(projection: Projection, chosen?: readonly number[]): readonly number[] {
  for (const year of chosen ?? []) checkProjectedYear(['year'], year, projection);
  return chosen ?? yearsFromTo(projection.baseYear, projection.endYear);
}

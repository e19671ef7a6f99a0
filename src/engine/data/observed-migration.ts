import {
  type AgeVector,
  ageVector,
  asNetMigration,
  type BySex,
  bySex,
  inYears,
  MAX_AGE,
  memoize,
  memoizeFor,
  type Migration,
  type Sex,
  splitTotals,
  warning,
  type WithWarnings,
  yearsFromTo,
} from '../core/index.ts';
import { lastAgeOf } from './age-groups.ts';
import { requireTable } from './find-table.ts';
import {
  type AgeTable,
  coveredYears,
  lengthOf,
  type Measure,
  middleOf,
  type ObservedData,
  type Period,
  periodsOf,
  tablesOf,
} from './observed-data.ts';
import { residualMigration, residualPeriods, residualYears } from './residual-migration.ts';
import { eventsByAge } from './single-ages.ts';
import { spreadByStandardProfile, STANDARD_PROFILE_USED } from './standard-profile.ts';

const FLOWS = ['IMMIGRATION', 'EMIGRATION', 'NET_MIGRATION'] as const;

const yearsWith = memoizeFor((data: ObservedData, measure: Measure): readonly number[] =>
  coveredYears(periodsOf(data, measure).values()),
);

export function hasPublishedMigration(data: ObservedData): boolean {
  return FLOWS.some((measure) => periodsOf(data, measure).size > 0);
}

/** False also where only one of the two directions is published. */
export function hasMigrationBothWays(data: ObservedData): boolean {
  const has = (measure: Measure): boolean => periodsOf(data, measure).size > 0;
  return has('NET_MIGRATION') || (has('IMMIGRATION') && has('EMIGRATION'));
}

/** The years with published migration or, in a dataset without any, with a residual between stocks. */
export function migrationYears(data: ObservedData): readonly number[] {
  if (!hasPublishedMigration(data)) return residualYears(data);
  return coveredYears(FLOWS.flatMap((measure) => [...periodsOf(data, measure).values()]));
}

/** The spans whose net migration is known: as published, or in a dataset without any, those between two stocks. */
export function migrationPeriods(data: ObservedData): ReadonlyMap<number, Period> {
  const periods = hasPublishedMigration(data)
    ? [
        ...[...periodsOf(data, 'IMMIGRATION')].filter(([year]) => periodsOf(data, 'EMIGRATION').has(year)),
        ...periodsOf(data, 'NET_MIGRATION'),
      ]
    : residualPeriods(data).map((period) => [Math.floor(middleOf(period)), period] as const);
  return new Map(periods);
}

const withoutMigration = memoizeFor<ObservedData, void, ObservedData>((data) => ({
  ...data,
  tables: data.tables.filter(({ measure }) => !FLOWS.some((flow) => flow === measure)),
}));

/** The data that tell how many migrate. If only one direction is published, the residual serves instead. */
export function dataOfMigrantTotals(data: ObservedData): ObservedData {
  return hasMigrationBothWays(data) || !hasPublishedMigration(data) ? data : withoutMigration(data);
}

/** The data that tell who migrates. If only totals are published, the residual serves instead. */
export function dataOfMigrantAges(data: ObservedData): ObservedData {
  const tables = FLOWS.flatMap((measure) => tablesOf(data, measure));
  return tables.length > 0 && tables.every(({ ages }) => ages.length === 1)
    ? withoutMigration(data)
    : dataOfMigrantTotals(data);
}

/** A year's migrants by age on 31 December: arrivals and departures if both are known, else the net figure. */
export const observedMigration = memoizeFor((data: ObservedData, year: number): WithWarnings<Migration> => {
  if (!hasPublishedMigration(data) && residualYears(data).includes(year))
    return residualMigration(data, year);
  const has = (measure: Measure): boolean => yearsWith(data, measure).includes(year);
  const read = (measure: Measure): WithWarnings<BySex<AgeVector>> => {
    const flow = bySex((sex) => publishedFlow(data, measure, year, sex));
    return {
      value: bySex((sex) => flow[sex].value),
      warnings: [...flow.MALE.warnings, ...flow.FEMALE.warnings],
    };
  };
  if (has('NET_MIGRATION') && !(has('IMMIGRATION') && has('EMIGRATION'))) {
    const { value, warnings } = read('NET_MIGRATION');
    return { value: asNetMigration(value), warnings };
  }
  const [arrivals, departures] = [read('IMMIGRATION'), read('EMIGRATION')];
  return {
    value: { immigration: arrivals.value, emigration: departures.value, isGross: true },
    warnings: [...arrivals.warnings, ...departures.warnings],
  };
});

/** So few migrants are older that an open group from here on can count at its first age. */
const FEW_MIGRANTS_AGE = 95;

/** One year's migrants by age on 31 December. A longer period's total is split smoothly over its years. */
function publishedFlow(
  data: ObservedData,
  measure: Measure,
  year: number,
  sex: Sex,
): WithWarnings<AgeVector> {
  const periods = [...periodsOf(data, measure)];
  const own =
    periods.find(([key]) => key === year) ??
    periods.find(([, { fromYear, toYear }]) => fromYear <= year && year <= toYear);
  if (!own || lengthOf(own[1]) === 1) return migrantsByAge(requireTable(data, measure, year, sex));

  const [key, period] = own;
  const message = `${measure} is published for longer periods, and was split smoothly over their years, keeping the totals.`;
  const { value, warnings } = splitPeriods(data, measure)(key)[sex];
  return {
    value: value[year - period.fromYear],
    warnings: [...warnings, inYears([year], warning('PERIODS_SPLIT', message, { measure }))],
  };
}

const splitPeriods = memoizeFor((data: ObservedData, measure: Measure) =>
  memoize((key: number) =>
    bySex((sex) => ({
      value: splitPeriod(data, measure, key, sex),
      warnings: migrantsByAge(requireTable(data, measure, key, sex)).warnings,
    })),
  ),
);

/** The migrants of each year in a table's period, bent towards the periods that adjoin it. */
function splitPeriod(data: ObservedData, measure: Measure, year: number, sex: Sex): AgeVector[] {
  const periods = periodsOf(data, measure);
  const own = periods.get(year) as Period;
  const adjoins = (other: Period): boolean =>
    other === own || other.toYear + 1 === own.fromYear || other.fromYear - 1 === own.toYear;
  const run = [...periods].filter(([, period]) => adjoins(period)).sort(([a], [b]) => a - b);
  const bounds = [run[0][1].fromYear, ...run.map(([, period]) => period.toYear + 1)];
  const tables = run.map(([key]) => requireTable(data, measure, key, sex));
  const years = yearsFromTo(own.fromYear, own.toYear);
  // Totals have the same ages in every period, so one split serves for all ages.
  if (tables.every((table) => isTotal(table) && table.byCompletedAge === tables[0].byCompletedAge)) {
    const totals = splitTotals(
      bounds,
      tables.map(({ values }) => values[0]),
    );
    const shares = migrantsByAge({ ...tables[0], values: Float64Array.of(1) }).value;
    return years.map((each) => ageVector((age) => shares[age] * totals[each - bounds[0]]));
  }
  const flows = tables.map((table) => migrantsByAge(table).value);
  const byAge = yearsFromTo(0, MAX_AGE).map((age) =>
    splitTotals(
      bounds,
      flows.map((flow) => flow[age]),
    ),
  );
  return years.map((each) => ageVector((age) => byAge[age][each - bounds[0]]));
}

function isTotal({ ages, lastIsOpen, values }: AgeTable): boolean {
  return ages.length === 1 && ages[0] === 0 && lastIsOpen && !Number.isNaN(values[0]);
}

function migrantsByAge(table: AgeTable): WithWarnings<AgeVector> {
  const openAge = lastAgeOf(table);
  const open = table.values[table.values.length - 1];
  if (!table.lastIsOpen || openAge >= FEW_MIGRANTS_AGE || Number.isNaN(open)) return eventsByAge(table);
  const { value, warnings } = eventsByAge({ ...table, values: table.values.with(-1, 0) });
  const spread = spreadByStandardProfile(open, openAge);
  const message = `The migrants aged ${openAge} and over were spread over single ages, keeping their total.`;
  const note =
    openAge === 0
      ? STANDARD_PROFILE_USED
      : warning('OPEN_GROUP_SPREAD', message, { measure: table.measure, openAge });
  return { value: ageVector((age) => value[age] + spread[age]), warnings: [...warnings, note] };
}

import {
  checkBounds,
  describeYears,
  invalidInput,
  MAX_AGE,
  type Sex,
  SEXES,
  sumAges,
  UserError,
  type Warning,
  warning,
  YEARS,
} from '../core/index.ts';
import {
  type AgeTable,
  boundsOf,
  type ObservedData,
  type Place,
  placeTables,
  tablesByZone,
  yearsOf,
} from '../data/index.ts';
import { type AgeGroup, type AgeGrouping, ageGroups } from '../indicators/index.ts';
import { breakdown, type Projection, WHOLE, ZONE_LEVEL, zoneNames } from '../population/index.ts';
import { type ComparedCell, type ErrorMeasures, errorMeasures } from './error-measures.ts';

/** A cell is one year, region and age group, and one sex or nationality if asked for. */
export interface BacktestOptions extends AgeGrouping {
  readonly fromYear?: number | null;
  readonly toYear?: number | null;
  /** By default the zones, if both the projection and the observed data have them. */
  readonly levels?: readonly string[] | null;
  readonly bySex?: boolean | null;
  readonly byNationality?: boolean | null;
}

export interface Backtest {
  readonly overall: ErrorMeasures;
  readonly byYear: readonly { readonly year: number; readonly errors: ErrorMeasures }[];
  readonly byAgeGroup: readonly (AgeGroup & { readonly errors: ErrorMeasures })[];
  readonly byRegion: readonly { readonly name: string; readonly errors: ErrorMeasures }[];
  readonly warnings: readonly Warning[];
}

interface Unit {
  readonly region: string;
  readonly place: Place;
  readonly projection: Projection;
}

/** One unit's cells of a year, one for each age group. */
interface Row {
  readonly year: number;
  readonly region: string;
  readonly cells: readonly ComparedCell[];
}

/** 600 zones by sex, nationality and single age, for four years. */
const MAX_BACKTEST_CELLS = 1_000_000;

/**
 * Compares a projection of any method with the stocks that were observed after its base year.
 * `beforeComparing` is told the number of cells, and can refuse them by throwing.
 */
export function backtest(
  projection: Projection,
  data: ObservedData,
  options: BacktestOptions = {},
  beforeComparing?: (cells: number) => void,
): Backtest {
  const years = comparedYears(projection, data, options);
  const units = unitsOf(projection, data, years, options);
  const tables = years.flatMap((year) => {
    const stocksOf = placeTables(data, 'POPULATION', year);
    return units.flatMap(({ place }) => SEXES.flatMap((sex) => stocksOf(place, sex)));
  });
  const wanted = ageGroups(options);
  const groups = comparableGroups(wanted, tables, projection.part?.results.lastAge ?? MAX_AGE);
  const sexGroups = options.bySex ? SEXES.map((sex) => [sex]) : [SEXES];
  const cellCount = years.length * units.length * sexGroups.length * groups.length;
  checkSize(cellCount);
  beforeComparing?.(cellCount);

  const rows = years.flatMap((year) => compareYear(data, year, units, sexGroups, groups));
  const measure = (chosen: readonly Row[]): ErrorMeasures =>
    errorMeasures(chosen.flatMap(({ cells }) => cells));
  const overall = measure(rows);
  if (overall.cells === 0) {
    const message = `The dataset's POPULATION of ${describeYears(years)} is not given for these regions and nationalities.`;
    throw invalidInput(['datasetId'], message);
  }
  return {
    overall,
    byYear: [...groupRows(rows, 'year')].map(([year, own]) => ({ year, errors: measure(own) })),
    byAgeGroup: groups.map((group, index) => ({
      ...group,
      errors: errorMeasures(rows.map(({ cells }) => cells[index])),
    })),
    byRegion: [...groupRows(rows, 'region')].map(([name, own]) => ({ name, errors: measure(own) })),
    warnings: warningsOf(overall, tables, wanted, groups),
  };
}

function comparedYears(
  { baseYear, endYear }: Projection,
  data: ObservedData,
  { fromYear, toYear }: BacktestOptions,
): number[] {
  checkBounds({ fromYear, toYear }, ['fromYear', 'toYear'], YEARS);
  const known = yearsOf(data, 'POPULATION');
  const projected = known.filter((year) => year > baseYear && year <= endYear);
  if (projected.length === 0) {
    const message = `The dataset has no POPULATION after ${baseYear} and up to ${endYear}. Its years are: ${describeYears(known)}. Project from an earlier baseYear, or name another dataset.`;
    throw invalidInput(['datasetId'], message);
  }
  const years = projected.filter((year) => year >= (fromYear ?? year) && year <= (toYear ?? year));
  if (years.length > 0) return years;
  const message = `None of the years that can be compared lies in this range. They are: ${describeYears(projected)}.`;
  throw invalidInput([fromYear == null ? 'toYear' : 'fromYear'], message);
}

function unitsOf(
  projection: Projection,
  data: ObservedData,
  years: readonly number[],
  { levels, byNationality }: BacktestOptions,
): Unit[] {
  const place = placeOf(projection);
  const isObserved = (zone: string): boolean =>
    years.some((year) => tablesByZone(data, 'POPULATION', year).has(zone));
  const chosen = levels ?? (place.zones.some(isObserved) ? [ZONE_LEVEL] : []);
  if (chosen.length === 0 && !byNationality) return [{ region: WHOLE, place, projection }];
  return breakdown(projection, { levels: chosen, byNationality }).map((part) => ({
    region: part.regions.join(' / ') || WHOLE,
    place: placeOf(part.projection),
    projection: part.projection,
  }));
}

function placeOf({ part }: Projection): Place {
  if (!part) return { zones: [], isWhole: true };
  const { zones, nationality } = part.selection;
  return { zones: zoneNames(part), isWhole: zones.length === part.results.zoneCount, nationality };
}

function compareYear(
  data: ObservedData,
  year: number,
  units: readonly Unit[],
  sexGroups: readonly (readonly Sex[])[],
  groups: readonly AgeGroup[],
): Row[] {
  const stocksOf = placeTables(data, 'POPULATION', year);
  return units.flatMap(({ region, place, projection }) => {
    const people = projection.population(year);
    return sexGroups.map((sexes) => {
      const observed = sexes.map((sex) => sumInGroups(stocksOf(place, sex), groups));
      const cells = groups.map(({ fromAge, toAge }, index) => ({
        projected: sexes.reduce((sum, sex) => sum + sumAges(people[sex], fromAge, toAge), 0),
        observed: observed.reduce((sum, counts) => sum + counts[index], 0),
      }));
      return { year, region, cells };
    });
  });
}

function groupRows<Key extends keyof Row>(rows: readonly Row[], key: Key): Map<Row[Key], Row[]> {
  const grouped = new Map<Row[Key], Row[]>(rows.map((row) => [row[key], []]));
  for (const row of rows) grouped.get(row[key])?.push(row);
  return grouped;
}

function checkSize(cells: number): void {
  if (cells <= MAX_BACKTEST_CELLS) return;
  const message = `This back-test has ${cells} cells; the limit is ${MAX_BACKTEST_CELLS}. Take wider age groups, larger regions or fewer years.`;
  throw new UserError('LIMIT_EXCEEDED', ['groupWidth'], message);
}

function warningsOf(
  { missingCells }: ErrorMeasures,
  tables: readonly AgeTable[],
  wanted: readonly AgeGroup[],
  groups: readonly AgeGroup[],
): Warning[] {
  const warnings: Warning[] = [];
  const labels = new Set(wanted.map(({ label }) => label));
  const changed = groups.map(({ label }) => label).filter((label) => !labels.has(label));
  if (changed.length > 0) {
    const message = `The ages of the observed stocks or the projection do not form the groups asked for, so these were compared: ${changed.join(', ')}.`;
    warnings.push(warning('AGE_GROUPS_CHANGED', message, { groups: changed }));
  }
  if (missingCells > 0) {
    const message = `${missingCells} of the cells were not observed, and are left out on both sides.`;
    warnings.push(warning('CELLS_NOT_OBSERVED', message, { cells: missingCells }));
  }
  if (tables.some(({ midYear }) => midYear)) {
    const message =
      'The observed stocks were counted at mid-year. Unless the base population was too, they lie half a year before the projected ones.';
    warnings.push(warning('MID_YEAR_POPULATION', message));
  }
  return warnings;
}

/** A table that reaches beyond this age leaves nobody out, even without an open group. */
const CENTENARIANS = 100;

function coveredBounds(table: AgeTable): number[] {
  const bounds = boundsOf(table);
  return bounds[bounds.length - 1] > CENTENARIANS ? bounds.with(-1, Infinity) : bounds;
}

/**
 * The groups nearest to `wanted` that every table can form, so that no observed figure is split by a
 * guess. `lastAge` is the projection's, which stands for all who are older.
 */
function comparableGroups(
  wanted: readonly AgeGroup[],
  tables: readonly AgeTable[],
  lastAge: number,
): AgeGroup[] {
  const layouts = [...new Map(tables.map(coveredBounds).map((bounds) => [bounds.join(), bounds])).values()];
  const ends = (bounds: readonly number[]): number[] => [bounds[0], bounds[bounds.length - 1]];
  const allows = (bounds: readonly number[], age: number): boolean =>
    age < bounds[0] || age > bounds[bounds.length - 1] || bounds.includes(age);
  const starts = [...new Set([...wanted.map(({ fromAge }) => fromAge), ...layouts.flatMap(ends)])]
    .filter((age) => age <= lastAge && layouts.every((bounds) => allows(bounds, age)))
    .sort((a, b) => a - b);
  return starts.map((fromAge, index) => {
    if (index === starts.length - 1) return { fromAge, toAge: MAX_AGE, label: `${fromAge}+` };
    const toAge = starts[index + 1] - 1;
    return { fromAge, toAge, label: toAge === fromAge ? `${fromAge}` : `${fromAge}-${toAge}` };
  });
}

/** The tables' persons in each group. NaN where a table lacks a value or does not cover the group. */
function sumInGroups(tables: readonly AgeTable[], groups: readonly AgeGroup[]): Float64Array {
  const sums = new Float64Array(groups.length).fill(tables.length > 0 ? 0 : NaN);
  for (const table of tables) {
    const bounds = coveredBounds(table);
    let row = 0;
    groups.forEach(({ fromAge, toAge }, index) => {
      const end = toAge === MAX_AGE ? Infinity : toAge + 1;
      if (fromAge < bounds[0] || end > bounds[bounds.length - 1]) sums[index] = NaN;
      while (table.ages[row] < end) sums[index] += table.values[row++];
    });
  }
  return sums;
}

import {
  describeYears,
  type FitWindow,
  lastKnownYear,
  listNames,
  memoize,
  sumOf,
  type Warning,
  warning,
  yearsInWindow,
} from '../../core/index.ts';
import { type Measure, type ObservedData, tablesByZone, yearsOf } from '../../data/index.ts';
import {
  CELL_COUNT,
  type Cells,
  GROUP_LENGTH,
  joinZones,
  readOpening,
  type ZoneCells,
} from './cell-layout.ts';
import { foreignShares, toCells } from './to-cells.ts';

/** What a dataset has observed in some zones, within a window of years. */
export class ZoneHistory {
  /** Grows as the history is read. */
  readonly warnings: Warning[] = [];

  constructor(
    readonly data: ObservedData,
    readonly zones: readonly string[],
    private readonly window: FitWindow,
  ) {}

  /** The window's years in which every zone has the measure. An absent zone is unknown, not zero. */
  readonly years = memoize((measure: Measure): readonly number[] => {
    const partial: number[] = [];
    const absent = new Set<string>();
    const complete = yearsInWindow(yearsOf(this.data, measure), this.window).filter((year) => {
      const lacking = this.zonesLacking(measure, year);
      if (lacking.length > 0 && tablesByZone(this.data, measure, year).size > 0) {
        partial.push(year);
        for (const zone of lacking) absent.add(zone);
      }
      return lacking.length === 0;
    });
    if (partial.length > 0) {
      const message = `The zones' ${measure} of ${describeYears(partial)} is not used, because it is absent for ${listNames([...absent])}.`;
      this.warnings.push(
        warning('HISTORY_INCOMPLETE', message, { measure, years: partial, zones: [...absent] }),
      );
    }
    return complete;
  });

  read(measure: Measure, year: number): ZoneCells {
    const byZone = tablesByZone(this.data, measure, year);
    const cells = joinZones(this.zones, (zone) =>
      toCells(byZone.get(zone) ?? [], () => foreignShares(this.data, year)),
    );
    let isComplete = true;
    for (let index = 0; index < cells.length; index++) {
      if (!Number.isNaN(cells[index])) continue;
      cells[index] = 0;
      isComplete = false;
    }
    if (!isComplete) {
      const message = `Missing cells of the zones' ${measure} in ${year} count as nobody in the factors and keys.`;
      this.warnings.push(warning('HISTORY_INCOMPLETE', message, { measure, year }));
    }
    return cells;
  }

  /** The cohorts of 1 January by the age reached in the year: as given, or from the nearest population. */
  readonly opening = memoize((year: number): ZoneCells => {
    const zoneCount = this.zones.length;
    if (this.zonesLacking('OPENING_COHORT', year).length === 0) {
      const given = this.read('OPENING_COHORT', year);
      // Nobody of age 0 is there in January, so last year's infants stand in for the babies.
      for (let first = 0; first < given.length; first += GROUP_LENGTH * zoneCount) {
        given.copyWithin(first, first + zoneCount, first + 2 * zoneCount);
      }
      return given;
    }
    const known = yearsOf(this.data, 'POPULATION').filter(
      (each) => this.zonesLacking('POPULATION', each).length === 0,
    );
    const nearest = lastKnownYear(known, year - 1);
    if (nearest !== year - 1) {
      const message = `The zones' population at the start of ${year} is unknown; that of ${nearest} stands in for it in the factors.`;
      this.warnings.push(warning('HISTORY_INCOMPLETE', message, { year, standIn: nearest }));
    }
    const [people, cohorts] = [this.read('POPULATION', nearest), new Float64Array(CELL_COUNT * zoneCount)];
    for (let cell = 0; cell < CELL_COUNT; cell++) {
      readOpening(people, cell, cohorts.subarray(cell * zoneCount, (cell + 1) * zoneCount));
    }
    return cohorts;
  });

  private zonesLacking(measure: Measure, year: number): string[] {
    const byZone = tablesByZone(this.data, measure, year);
    return this.zones.filter((zone) => !byZone.has(zone));
  }
}

export function sumOverYears(
  years: readonly number[],
  zoneCount: number,
  read: (year: number) => ZoneCells,
): ZoneCells {
  const sum = new Float64Array(CELL_COUNT * zoneCount);
  for (const year of years) {
    const cells = read(year);
    for (let index = 0; index < sum.length; index++) sum[index] += cells[index];
  }
  return sum;
}

/** Each zone's sum over a run of cells. */
export function zoneTotals(cells: ZoneCells, firstCell = 0, cellCount = CELL_COUNT): Float64Array {
  const totals = new Float64Array(cells.length / CELL_COUNT);
  for (let cell = firstCell; cell < firstCell + cellCount; cell++) {
    for (let zone = 0; zone < totals.length; zone++) totals[zone] += cells[cell * totals.length + zone];
  }
  return totals;
}

/** Less than this is rounding. */
const WHOLE_PERSON = 0.5;

/** Everyone who leaves a zone for another arrives in one, at the same sex, age and nationality. */
export function unbalancedMoves(data: ObservedData, only?: readonly number[]): Warning[] {
  const years = only ?? [...yearsOf(data, 'INTERNAL_IMMIGRATION'), ...yearsOf(data, 'INTERNAL_EMIGRATION')];
  const faults = [...new Set(years)]
    .sort((a, b) => a - b)
    .flatMap((year) => {
      const [arrivals, departures] = [
        allZones(data, 'INTERNAL_IMMIGRATION', year),
        allZones(data, 'INTERNAL_EMIGRATION', year),
      ];
      const cells = arrivals.filter(
        (count, cell) => Math.abs(count - departures[cell]) >= WHOLE_PERSON,
      ).length;
      const [arrived, left] = [Math.round(sumOf(arrivals)), Math.round(sumOf(departures))];
      if (cells === 0 && arrived === left) return [];
      return [{ year, arrived, left, cells }];
    });
  if (faults.length === 0) return [];
  const described = faults.map(
    ({ year, arrived, left, cells }) =>
      `${arrived} arrivals and ${left} departures in ${year}, differing in ${cells} cells`,
  );
  const message = `The moves within the canton do not balance: ${described.join('; ')}. A projection keeps the departures and shares them out like the arrivals.`;
  return [warning('INTERNAL_MOVES_UNBALANCED', message, { faults })];
}

function allZones(data: ObservedData, measure: Measure, year: number): Cells {
  const sum = new Float64Array(CELL_COUNT);
  for (const tables of tablesByZone(data, measure, year).values()) {
    const cells = toCells(tables, () => foreignShares(data, year));
    for (let cell = 0; cell < CELL_COUNT; cell++) sum[cell] += cells[cell] || 0;
  }
  return sum;
}

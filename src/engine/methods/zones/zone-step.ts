import { AGE_COUNT, type AgeVector, type BySex, MAX_AGE, type Sex, SEXES, sumOf } from '../../core/index.ts';
import type { KeyRule, MoveKind } from '../regions/index.ts';
import { flow, type Stream } from './streams.ts';
import type { ZoneBooks } from './zone-books.ts';
import {
  CELL_COUNT,
  cellOf,
  peopleOf,
  per,
  rowOf,
  rowsOf,
  type ZoneCells,
  zoneTotals,
} from './zone-cells.ts';

/** What tells the zones apart. The same in every year. */
export interface Differences {
  /** Relative rates: only their ratios within a cell matter. */
  readonly fertility: ZoneCells;
  readonly mortality: ZoneCells;
  readonly emigration: ZoneCells;
  /** In a cell without any, arrivals from abroad follow the people. */
  readonly arrivalKeys: ZoneCells;
  readonly streams: readonly Stream[];
  readonly keyRules: Readonly<Partial<Record<MoveKind, KeyRule>>>;
}

/** What the method's own step did to the whole territory in one year. */
export interface WholeYear {
  readonly births: BySex<number>;
  readonly immigration: BySex<AgeVector>;
  readonly emigration: BySex<AgeVector>;
  readonly closing: BySex<AgeVector>;
  readonly fertility: AgeVector;
  /** Set if those rates are for last year's women, by last year's age. */
  readonly readsLastFertility?: boolean;
}

/**
 * Shares the territory's arrivals, deaths, departures and births out among the zones, cell by cell, and moves
 * people between them. So the zones add up to the territory whatever its method, and each zone's accounts balance.
 */
export function zoneStep(
  before: ZoneCells,
  whole: WholeYear,
  differences: Differences,
  books: ZoneBooks,
): void {
  const zoneCount = before.length / CELL_COUNT;
  const [weights, counts, leaving] = Array.from({ length: 3 }, () => new Float64Array(zoneCount));
  // They share out a cell that has nobody yet. The one added person serves a territory of nobody.
  const sizes = zoneTotals(before).map((size) => size + 1 / zoneCount);
  const orElse = (row: Float64Array, other: Float64Array = sizes): Float64Array =>
    sumOf(row) > 0 ? row : other;
  const { streams, keyRules } = differences;
  const [arrivalKeys, mortality, emigration] = [
    differences.arrivalKeys,
    differences.mortality,
    differences.emigration,
  ].map((cells) => rowsOf(cells));
  const ruled = (kind: MoveKind, cell: number, keys: Float64Array): Float64Array =>
    keyRules[kind]?.(keys, peopleOf(cell)) ?? keys;

  function shareOut(total: number, by: Float64Array): Float64Array {
    const scale = total / sumOf(by);
    for (let zone = 0; zone < zoneCount; zone++) counts[zone] = scale * by[zone];
    return counts;
  }

  /** No zone loses more people than it has. What it cannot give, the others do. */
  function losses(total: number, people: Float64Array, rates: Float64Array): Float64Array {
    for (let zone = 0; zone < zoneCount; zone++) weights[zone] = people[zone] * rates[zone];
    const scale = per(Math.max(0, total), sumOf(weights));
    for (let zone = 0; zone < zoneCount; zone++) counts[zone] = Math.min(people[zone], scale * weights[zone]);
    const taken = sumOf(counts);
    const rest = Math.min(1, per(Math.max(0, total - taken), sumOf(people) - taken));
    for (let zone = 0; zone < zoneCount; zone++) counts[zone] += rest * (people[zone] - counts[zone]);
    return counts;
  }

  /** Takes the cohort that stands in the cell's row through the year. */
  function advance(sex: Sex, age: number): void {
    const cell = cellOf(sex, age);
    const people = rowOf(books.people, cell);
    const [arrivals, departures] = [whole.immigration[sex][age], whole.emigration[sex][age]];
    const deaths = sumOf(people) + arrivals - departures - whole.closing[sex][age];
    const keys = ruled('INTERNATIONAL', cell, orElse(arrivalKeys[cell], orElse(people)));
    if (arrivals > 0) books.add('immigration', cell, shareOut(arrivals, keys));
    books.add('deaths', cell, losses(deaths, people, mortality[cell]));
    if (departures > 0) books.add('emigration', cell, losses(departures, people, emigration[cell]));
    if (streams.length === 0) return;
    leaving.fill(0);
    weights.fill(0);
    for (const stream of streams) flow(stream, cell, people, leaving, weights);
    books.add('departures', cell, leaving);
    books.add('arrivals', cell, shareOut(sumOf(leaving), ruled('INTERNAL', cell, orElse(weights))));
  }

  for (const sex of SEXES) {
    const first = cellOf(sex, 0);
    books.people.set(
      before.subarray(first * zoneCount, (first + MAX_AGE) * zoneCount),
      (first + 1) * zoneCount,
    );
    const [oldest, passing] = [rowOf(books.people, first + MAX_AGE), rowOf(before, first + MAX_AGE)];
    passing.forEach((count, zone) => (oldest[zone] += count));
    for (let age = 1; age < AGE_COUNT; age++) advance(sex, age);
  }
  const mothers = orElse(birthsByZone(before, books.people, whole, differences.fertility));
  for (const sex of SEXES) {
    books.add('births', cellOf(sex, 0), shareOut(whole.births[sex], mothers));
    advance(sex, 0);
  }
}

/** Near enough to the territory's births to share them out. The births at each age of the mother stay the territory's. */
function birthsByZone(
  before: ZoneCells,
  after: ZoneCells,
  whole: WholeYear,
  factors: ZoneCells,
): Float64Array {
  const births = new Float64Array(before.length / CELL_COUNT);
  const weights = births.slice();
  whole.fertility.forEach((rate, age) => {
    if (rate === 0 || age === 0) return;
    const cell = cellOf('FEMALE', age);
    const [opening, closing] = whole.readsLastFertility
      ? [rowOf(before, cell), rowOf(before, cell)]
      : [rowOf(before, cell - 1), rowOf(after, cell)];
    const own = rowsOf(factors)[cell];
    for (let zone = 0; zone < births.length; zone++)
      weights[zone] = own[zone] * (opening[zone] + closing[zone]);
    const scale = per(rate * (sumOf(opening) + sumOf(closing)), sumOf(weights));
    for (let zone = 0; zone < births.length; zone++) births[zone] += scale * weights[zone];
  });
  return births;
}

import {
  type AgeVector,
  ageVector,
  bySex,
  memoize,
  scaleForce,
  type Sex,
  type YearRates,
} from '../../core/index.ts';
import { ratesOnDemand } from '../regions/index.ts';
import { type Entry, entriesIn, sumOfZones } from './zone-books.ts';
import { CELL_COUNT, cellOf, type Cells, cellsOf, rowOf, type ZoneCells } from './zone-cells.ts';
import type { Differences } from './zone-step.ts';

/** What the rates of some zones are read from. */
export interface RateSources {
  readonly differences: Differences;
  readonly ratesOfWhole: (year: number) => YearRates;
  /** The people that a year opens with. */
  readonly before: (year: number) => ZoneCells;
  readonly ledger: (year: number) => Float64Array;
  readonly hasNetMoves: boolean;
}

/** The territory's rates, moved by the zones' factors. */
export function zoneRates(
  { differences, ratesOfWhole, before, ledger, hasNetMoves }: RateSources,
  allZones: readonly number[],
): (zones: readonly number[], year: number) => YearRates {
  const relativeTo = (
    factors: ZoneCells,
  ): ((zones: readonly number[], year: number, sex: Sex, age: number) => number) => {
    const meanOfAll = memoize((year: number): Cells =>
      cellsOf((sex, age) => meanFactor(factors, before(year), allZones, cellOf(sex, age))),
    );
    return (zones, year, sex, age) => {
      const mean = meanOfAll(year)[cellOf(sex, age)];
      return mean > 0 ? meanFactor(factors, before(year), zones, cellOf(sex, age)) / mean : 1;
    };
  };
  const [ofMortality, ofFertility] = [relativeTo(differences.mortality), relativeTo(differences.fertility)];

  return (zones, year) => {
    const whole = ratesOfWhole(year);
    return ratesOnDemand(
      { maleShare: whole.fertility.maleShare, isGross: whole.migration.isGross && !hasNetMoves },
      {
        mortality: () =>
          bySex((sex) =>
            whole.mortality[sex].map((q, age) => zoneProbability(q, ofMortality(zones, year, sex, age))),
          ),
        fertility: () =>
          whole.fertility.rates.map((rate, age) => rate && rate * ofFertility(zones, year, 'FEMALE', age)),
        flows: () => ({
          immigration: bySex((sex) => entriesByAge(ledger(year), ['immigration', 'arrivals'], zones, sex)),
          emigration: bySex((sex) => entriesByAge(ledger(year), ['emigration', 'departures'], zones, sex)),
        }),
      },
    );
  };
}

/** Weighted by the people. With nobody to weigh by, the plain mean. */
function meanFactor(factors: ZoneCells, people: ZoneCells, zones: readonly number[], cell: number): number {
  const first = (cell * people.length) / CELL_COUNT;
  let [weighted, weight, plain] = [0, 0, 0];
  for (const zone of zones) {
    weighted += factors[first + zone] * people[first + zone];
    weight += people[first + zone];
    plain += factors[first + zone];
  }
  return weight > 0 ? weighted / weight : plain / zones.length;
}

/** The territory's own figure stays to the last digit, and the table stays closed. */
function zoneProbability(q: number, factor: number): number {
  return factor === 1 || q === 1 ? q : scaleForce(q, factor);
}

export function byAge(cells: ZoneCells, zones: readonly number[], sex: Sex): AgeVector {
  return ageVector((age) => sumOfZones(rowOf(cells, cellOf(sex, age)), zones));
}

export function entriesByAge(
  ledger: Float64Array,
  entries: readonly Entry[],
  zones: readonly number[],
  sex: Sex,
): AgeVector {
  const vectors = entries.map((entry) => byAge(entriesIn(ledger, entry), zones, sex));
  return ageVector((age) => vectors.reduce((total, vector) => total + vector[age], 0));
}

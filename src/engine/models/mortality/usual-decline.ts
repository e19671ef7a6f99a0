import {
  ageVector,
  type AgeVector,
  bySex,
  curveAt,
  findRoot,
  infantYearsLived,
  lifeExpectancy,
  MAX_AGE,
  mean,
  memoize,
  mixVectors,
  type Mortality,
  probabilityOfRate,
  rateOfProbability,
  type Sex,
  SEXES,
  yearsFromTo,
} from '../../core/index.ts';
import type { SamplerSetting } from '../common/index.ts';
import type { PooledForecast } from '../pooled/index.ts';
import { type MortalitySampler, shiftedMortality } from './mortality-noise.ts';

// Turns a change of life expectancy into changes by age.

const KNOT_AGES = [0, 3, 12, 22, 42, 62, 77, 92, 102, 115];

/**
 * How fast each age's death rate falls, against that of the ages 20-64, by the life expectancy reached. The first
 * three rows are rounded means of ten-year changes in 201 countries, 1970-2020, in the UN's World Population Prospects
 * 2019. The last has the young gain no faster than the old, after Li, Lee and Gerland (2013), "Extending the Lee-Carter
 * method to model the rotation of age patterns of mortality decline for long-term projections".
 */
const DECLINES = [
  { lifeExpectancy: 55, byAge: [1.6, 2.5, 1.65, 1.35, 1.05, 0.65, 0.45, 0.25, 0.1, 0] },
  { lifeExpectancy: 72, byAge: [2.1, 2.35, 1.45, 1.15, 1.05, 0.8, 0.7, 0.4, 0.2, 0] },
  { lifeExpectancy: 80, byAge: [1.45, 1.7, 1.35, 1.15, 1, 0.95, 0.95, 0.45, 0.15, 0] },
  { lifeExpectancy: 100, byAge: [1, 1, 1, 1, 1, 1, 1, 0.45, 0.15, 0] },
];

const CURVES = DECLINES.map(({ byAge }) => ageVector((age) => curveAt(KNOT_AGES, byAge, age)));
const LEVELS = DECLINES.map(({ lifeExpectancy }) => lifeExpectancy);

/** One curve for both sexes, which keeps their rates from crossing. */
export function usualDecline(lifeExpectancies: readonly number[]): AgeVector {
  const row = curveAt(LEVELS, [...LEVELS.keys()], mean(lifeExpectancies));
  return mixVectors(CURVES[Math.floor(row)], CURVES[Math.ceil(row)], row % 1);
}

export function probabilitiesOf(rateAt: (age: number) => number): AgeVector {
  return ageVector((age) => (age < MAX_AGE ? probabilityOfRate(rateAt(age)) : 1));
}

/** In ln m of the middle ages. It spans life expectancies from under 20 to over 105. */
const MAX_SHIFT = 12;
/** A usual year's shift is a tenth of it. */
const NEAR_SHIFT = 0.25;
const TOLERANCE_IN_YEARS = 1e-9;

/** The shift at which a table has this life expectancy, or else the nearest. A larger shift raises mortality. */
export function shiftFor(target: number, tableAt: (shift: number) => AgeVector, sex: Sex): number {
  const gap = (shift: number): number => lifeExpectancy(tableAt(shift), sex) - target;
  const direction = Math.sign(gap(0));
  const bound = [NEAR_SHIFT, MAX_SHIFT].find((shift) => direction * gap(direction * shift) <= 0);
  return bound ? findRoot(gap, 0, direction * bound, TOLERANCE_IN_YEARS) : direction * MAX_SHIFT;
}

/** On each side of 0. They are dense near it, so that a line between two is right to about 0.002 years. */
const GRID_POINTS = 32;
const GRID_BEND = 4.5;
const SHIFTS = Float64Array.from(
  { length: 2 * GRID_POINTS + 1 },
  (_, point) =>
    (MAX_SHIFT * Math.sinh((GRID_BEND * (point - GRID_POINTS)) / GRID_POINTS)) / Math.sinh(GRID_BEND),
);

/**
 * Draws life expectancies from the pooled model, and gives each as the shift of all ages that leads to it. Paths stop
 * moving after `lastMoving`.
 */
export function lifeExpectancySampler(
  forecast: PooledForecast,
  { central, baseYear }: SamplerSetting<Mortality>,
  { knownUntil, lastMoving = Infinity }: { readonly knownUntil: number; readonly lastMoving?: number },
): MortalitySampler {
  const valuesIn = memoize((year: number) => lifeExpectancies(central.at(year)));
  const decline = usualDecline(valuesIn(baseYear));
  const factors = Array.from(SHIFTS, (shift) => decline.map((b) => Math.exp(b * shift)));
  const gridsIn = memoize((year: number) => bySex((sex) => gridOf(central.at(year)[sex], factors, sex)));
  const firstYear = Math.min(baseYear, lastMoving);
  return {
    loadings: bySex(() => decline),
    shock: (gaps) => (qx, sex) => shiftedMortality(qx, decline, gaps[SEXES.indexOf(sex)]),
    drawer(lastYear) {
      const draw = forecast.drawer(
        { valuesIn, knownUntil, baseYear: firstYear },
        Math.min(lastYear, lastMoving),
      );
      const years = yearsFromTo(baseYear, lastYear).map((year) => Math.min(year, lastMoving));
      const grids = SEXES.map((sex) => years.map((year) => gridsIn(year)[sex]));
      const places = Int32Array.from(years, (year) => (year > knownUntil ? year - firstYear : -1));
      const gaps = SEXES.map(() => new Float64Array(years.length));
      return (seed, path) => {
        draw(seed, path).forEach((values, sex) => findShifts(values, places, grids[sex], gaps[sex]));
        return gaps;
      };
    },
  };
}

/** The life expectancy under each of the factors on the death rates. It is written out, because every year needs a grid. */
function gridOf(qx: AgeVector, factors: readonly AgeVector[], sex: Sex): Float64Array {
  const halfRates = qx.map((q) => (q < 1 ? rateOfProbability(q) / 2 : Infinity));
  return Float64Array.from(factors, (factor) => {
    let yearsLeft = 0;
    for (let age = MAX_AGE; age > 0; age--) {
      const h = halfRates[age] * factor[age];
      yearsLeft = h < 1 ? 1 / 2 + ((1 - h) / (1 + h)) * (1 / 2 + yearsLeft) : 1 / 2;
    }
    const q0 = probabilityOfRate(2 * halfRates[0] * factor[0]);
    return (1 - q0) * (1 + yearsLeft) + q0 * infantYearsLived(q0, sex);
  });
}

/** Writes each year's shift to `out`. `places` tells where its life expectancy lies in `values`, or is -1 if it is known. */
function findShifts(
  values: Float64Array,
  places: Int32Array,
  grids: readonly Float64Array[],
  out: Float64Array,
): void {
  // One year's life expectancy is near the last, so the search starts where that one ended.
  let point = GRID_POINTS;
  for (let t = 0; t < out.length; t++) {
    if (places[t] < 0) continue;
    const grid = grids[t];
    const value = values[places[t]];
    while (point > 0 && grid[point] < value) point--;
    while (point < 2 * GRID_POINTS - 1 && grid[point + 1] > value) point++;
    const share = (grid[point] - value) / (grid[point] - grid[point + 1]);
    out[t] = SHIFTS[point] + (share > 0 ? (share < 1 ? share : 1) : 0) * (SHIFTS[point + 1] - SHIFTS[point]);
  }
}

/** Men's and then women's. */
export function lifeExpectancies(mortality: Mortality): number[] {
  return SEXES.map((sex) => lifeExpectancy(mortality[sex], sex));
}

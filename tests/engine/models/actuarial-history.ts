import { uniformFloat64 } from 'pure-rand/distribution/uniformFloat64';
import { xoroshiro128plus } from 'pure-rand/generator/xoroshiro128plus';
import { bothSexes, dataOf, range, sum } from '../data/toy-data.ts';

export const YEARS = range(1990, 2019);
export const WINDOW = { fromYear: 1990, toYear: 2019 };

/** Poisson counts by inversion, over the counts within ten standard deviations of the mean. */
export function poissonDrawer(seed: number) {
  const random = xoroshiro128plus(seed);
  random.jump();
  return (mean: number) => {
    const reach = 10 * Math.sqrt(mean) + 10;
    const lowest = Math.max(0, Math.floor(mean - reach));
    const cumulative = [1];
    for (let count = lowest + 1, weight = 1; count < mean + reach; count++)
      cumulative.push(cumulative.at(-1) + (weight *= mean / count));
    const drawn = uniformFloat64(random) * cumulative.at(-1);
    return lowest + cumulative.findIndex((total) => total >= drawn);
  };
}

type ByCell = (age: number, year: number, sex: string) => number;

/** Deaths and exposures at the ages 0-100. Without `draw`, the deaths are the expected ones. */
export function historyOf(
  rateAt: ByCell,
  {
    years = YEARS,
    exposureAt = (() => 1e5) as ByCell,
    draw = (mean: number) => mean,
    ages = range(0, 100),
  } = {},
) {
  const deathsAt = (...cell: [number, number, string]) => draw(exposureAt(...cell) * rateAt(...cell));
  return dataOf(
    years.map((year) => [
      bothSexes('DEATHS', year, (age, sex) => deathsAt(age, year, sex), { ages }),
      bothSexes('EXPOSURE', year, (age, sex) => exposureAt(age, year, sex), { ages }),
    ]),
  );
}

export const centred = (values: number[]) => values.map((value) => value - sum(values) / values.length);

/** Men's mortality falls faster than women's, each with waves by year and by cohort, and a curve by age. */
export function wavyRate(age: number, year: number, sex: string) {
  const [t, isMale] = [year - 2005, sex === 'MALE'];
  const byAge = Math.log(0.0003 + 0.00002 * Math.exp(0.1 * age)) + (isMale ? 0.2 : -0.2);
  const byYear =
    (isMale ? -0.024 : -0.014) * t + 0.02 * Math.sin(2 * t) + 0.01 * Math.cos(isMale ? t : 3 * t);
  const byCohort = 0.03 * Math.sin((year - age) / (isMale ? 2 : 2.1));
  return Math.exp(byAge + byYear * (1.4 - age / 120) + byCohort);
}

import type { AgeVector } from '../ages.ts';
import { deathRates, knownAges } from '../data/death-rates.ts';
import { fillZeroRates } from '../data/fill-zero-rates.ts';
import type { ObservedData } from '../data/observed-data.ts';
import { publishedMortality } from '../data/observed-mortality.ts';
import { memoizeFor } from '../memoize.ts';
import { smoothRates, smoothValues } from '../numerics/p-spline.ts';
import { type BySex, bySex, type Sex } from '../sex.ts';
import type { WithWarnings } from '../warning.ts';
import { yearsFromTo } from '../years.ts';
import { closeLifeTable } from '../data/close-life-table.ts';
import { toProbability } from './death-probability.ts';
import { LAST_FITTED_AGE } from './extend-to-max-age.ts';

/** A published table with P-splines through its ages from 1, so that one year's chance is not projected. */
export const smoothedMortality = memoizeFor(
  (data: ObservedData, year: number): WithWarnings<BySex<AgeVector>> => ({
    value: bySex((sex) => smoothed(data, year, sex)),
    warnings: publishedMortality(data, year).warnings,
  }),
);

function smoothed(data: ObservedData, year: number, sex: Sex): AgeVector {
  const table = deathRates(data, year, sex);
  const { qx, deaths, exposures } = table;
  const first = Math.max(1, knownAges(qx).first);
  const last = Math.min(LAST_FITTED_AGE, knownAges(qx).last);
  const ages = yearsFromTo(first, last);
  if (!ages.some((age) => qx[age] > 0)) return publishedMortality(data, year).value[sex];

  const curve = qx.map((q, age) => (age > last ? NaN : q));
  if (deaths && exposures && ages.every((age) => deaths[age] >= 0 && exposures[age] >= 0)) {
    const rates = smoothRates(
      ages.map((age) => deaths[age]),
      ages.map((age) => exposures[age]),
    );
    ages.forEach((age, index) => (curve[age] = toProbability(rates[index], age, sex)));
  } else {
    const { rates: positive } = fillZeroRates(qx, first, last);
    const logs = smoothValues(ages.map((age) => Math.log(positive[age])));
    ages.forEach((age, index) => (curve[age] = Math.min(1, Math.exp(logs[index]))));
  }
  return closeLifeTable({ ...table, qx: curve }, year, sex).value;
}

import {
  type AgeVector,
  ageVector,
  type BySex,
  bySex,
  lifeExpectancy,
  medianByAge,
  mixVectors,
  type Mortality,
  rateOfProbability,
  type Sex,
  SEXES,
  sum,
  weightedSum,
  sumAges,
} from '../../core/index.ts';
import { closeLifeTables, type DeathRates, middleOf } from '../../data/index.ts';
import type { Findings, Past } from '../automatic/index.ts';
import { LIFESPAN_DEVIATION } from './jump-off.ts';
import { fitPooledTrend, type YearCounts } from './pooled-trend.ts';
import { probabilitiesOf } from './usual-decline.ts';

/** The shape of a place's mortality by age, as central death rates. */
export interface MortalityPattern {
  /** Smooth and above zero, and free of any one year's epidemic. */
  readonly usual: BySex<AgeVector>;
  /** What the last table had instead. */
  readonly last: BySex<AgeVector>;
  /** The probabilities of dying in a year before the forecast starts. */
  readonly observedIn: (year: number) => Mortality;
}

/** The median of so many years passes over three of a pandemic. */
export const USUAL_YEARS = 7;

/** Our choice: a logistic curve and a floor that are near Germany's rates of about 2010, with life expectancies of 77 and 82. */
const STANDARD_CURVES = {
  MALE: { infants: 0.004, floor: 0.0001, oddsAt85: 0.13, slope: 0.1 },
  FEMALE: { infants: 0.003, floor: 0.0001, oddsAt85: 0.09, slope: 0.11 },
};
const STANDARD = bySex((sex) => {
  const { infants, floor, oddsAt85, slope } = STANDARD_CURVES[sex];
  return ageVector((age) =>
    age === 0 ? infants : floor + 1 / (1 + Math.exp(slope * (85 - age)) / oddsAt85),
  );
});

/** Our choices. The standard tells as much of the level, and of the shape by age, as so many of a place's own deaths. */
const STANDARD_COUNTS_AS = { level: 3, shape: 200 };
/** With fewer deaths expected in a year, the logarithm of their number is too low on average. */
const LEAST_FOR_LOGARITHM = 50;

/** A year's own table is mostly chance, so its life expectancy is that of a fit to all years, scaled to its deaths. */
export function fromFewDeaths(
  { periods }: Past,
  tables: BySex<readonly DeathRates[]>,
  observed: BySex<readonly YearCounts[]>,
): Findings<MortalityPattern> {
  const end = periods[periods.length - 1];
  const counts = bySex((sex) => withStandardDeaths(observed[sex], STANDARD[sex]));
  const trends = bySex((sex) => fitPooledTrend(counts[sex], sex));
  const carried = (rates: AgeVector, time: number, sex: Sex): AgeVector =>
    rates.map((rate, age) => rate * Math.exp((trends[sex].slopes[age] ?? 0) * (time - middleOf(end))));
  const fitted = closeLifeTables((sex) => {
    const last = tables[sex][periods.length - 1];
    const alike = tables[sex].filter(({ lastAge }) => lastAge === last.lastAge).slice(-USUAL_YEARS);
    // Of `rates` only the open group's is read.
    return {
      ...last,
      rates: medianByAge(alike.map(({ rates }) => rates)),
      qx: trends[sex].tableAt(middleOf(end)),
    };
  }, end.year);
  const usual = bySex((sex) => {
    const deaths = sum(counts[sex].map((year) => sumAges(year.deaths)));
    const level =
      deaths / sum(counts[sex].map((year) => expectedDeaths(carried(STANDARD[sex], year.time, sex), year)));
    const own = fitted.value[sex].map(rateOfProbability);
    return mixVectors(
      STANDARD[sex].map((rate) => rate * level),
      own,
      deaths / (deaths + STANDARD_COUNTS_AS.shape),
    );
  });
  return {
    histories: SEXES.map((sex) =>
      periods.map(({ fromYear, toYear }, t) => {
        const rates = carried(usual[sex], counts[sex][t].time, sex);
        const expected = expectedDeaths(rates, counts[sex][t]);
        const ratio = sumAges(counts[sex][t].deaths) / expected;
        const level = expected < LEAST_FOR_LOGARITHM ? Math.exp(ratio - 1) : ratio;
        const value = lifeExpectancy(
          probabilitiesOf((age) => rates[age] * level),
          sex,
        );
        return { fromYear, toYear, value, chanceVariance: LIFESPAN_DEVIATION ** 2 / expected };
      }),
    ),
    pattern: {
      usual,
      last: usual,
      observedIn: (year) =>
        bySex((sex) => {
          const rates = carried(usual[sex], Math.max(year, periods[0].fromYear), sex);
          return probabilitiesOf((age) => rates[age]);
        }),
    },
    warnings: SEXES.flatMap((sex) => tables[sex][periods.length - 1].warnings),
  };
}

function expectedDeaths(rates: AgeVector, { exposures }: YearCounts): number {
  return sumAges(rates.map((rate, age) => rate * exposures[age]));
}

/** Adds people of the place's own ages who die at the standard rates, so that even a village without a death has a level. */
function withStandardDeaths(years: readonly YearCounts[], standard: AgeVector): YearCounts[] {
  const share = STANDARD_COUNTS_AS.level / sum(years.map((year) => expectedDeaths(standard, year)));
  return years.map(({ time, deaths, exposures }) => ({
    time,
    deaths: weightedSum(
      deaths,
      1,
      exposures.map((lived, age) => lived * standard[age]),
      share,
    ),
    exposures: exposures.map((lived) => lived * (1 + share)),
  }));
}

import {
  type AgeVector,
  ageVector,
  type BySex,
  bySex,
  extendToMaxAge,
  invalidInput,
  LAST_FITTED_AGE,
  lastKnownYear,
  lifeExpectancy,
  median,
  type Mortality,
  rateOfProbability,
  type Sex,
  SEXES,
  smoothValues,
  sumAges,
} from '../../core/index.ts';
import {
  closeLifeTables,
  deathRates,
  type DeathRates,
  deathsBehind,
  fillZeroRates,
  middleOf,
  mortalityYears,
  observedMortality,
  publishedMortality,
} from '../../data/index.ts';
import type { Findings, Past } from '../automatic/index.ts';
import { LIFESPAN_DEVIATION } from './jump-off.ts';
import { countsOf, fitPooledTrend, isThin, type YearCounts } from './pooled-trend.ts';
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
const USUAL_YEARS = 7;

/** Life expectancy's history, men's and then women's, and the pattern by age at its end. */
export function readMortality(past: Past): Findings<MortalityPattern> {
  const { data, periods } = past;
  const tables = bySex((sex) => periods.map(({ year }) => deathRates(data, year, sex)));
  const late = SEXES.flatMap((sex) => tables[sex]).find(({ firstAge }) => firstAge > 0);
  if (late) {
    const message = `The automatic model forecasts life expectancy at birth, but a life table starts at age ${late.firstAge}. Give trend instead.`;
    throw invalidInput([], message);
  }
  const counts =
    SEXES.some((sex) => isThin(tables[sex])) && bySex((sex) => countsOf(tables[sex], periods.map(middleOf)));
  if (counts && counts.MALE && counts.FEMALE)
    return fromFewDeaths(past, tables, { MALE: counts.MALE, FEMALE: counts.FEMALE });
  return fromTables(past, tables);
}

function fromTables(
  { data, periods }: Past,
  tables: BySex<readonly DeathRates[]>,
): Findings<MortalityPattern> {
  const closed = periods.map(({ year }) => publishedMortality(data, year));
  const last = closed[closed.length - 1];
  const recent = closed.filter((_, t) => periods[t].year > periods[periods.length - 1].year - USUAL_YEARS);
  const years = mortalityYears(data);
  return {
    histories: SEXES.map((sex) =>
      periods.map(({ fromYear, toYear }, t) => ({
        fromYear,
        toYear,
        value: lifeExpectancy(closed[t].value[sex], sex),
        chanceVariance: LIFESPAN_DEVIATION ** 2 / deathsBehind(tables[sex][t]),
      })),
    ),
    pattern: {
      usual: bySex((sex) => smoothRatesOf(medianByAge(recent.map(({ value }) => value[sex])), sex)),
      last: bySex((sex) => last.value[sex].map(rateOfProbability)),
      observedIn: (year) => observedMortality(data, lastKnownYear(years, year)).value,
    },
    warnings: last.warnings,
  };
}

function medianByAge(vectors: readonly AgeVector[]): AgeVector {
  return ageVector((age) => median(vectors.map((vector) => vector[age])));
}

function smoothRatesOf(qx: AgeVector, sex: Sex): AgeVector {
  const { rates: positive } = fillZeroRates(qx, 0, LAST_FITTED_AGE);
  if (!(positive[0] > 0))
    throw invalidInput(
      [],
      `The dataset's recent tables for ${sex} have no deaths. Name a larger population's mortality with componentId or datasetId.`,
    );
  const logs = smoothValues([...positive.subarray(1, LAST_FITTED_AGE + 1)].map(Math.log));
  const smooth = ageVector((age) =>
    age === 0 ? positive[0] : Math.min(MAX_PROBABILITY, Math.exp(logs[age - 1] ?? 0)),
  );
  return extendToMaxAge(smooth, LAST_FITTED_AGE, sex).value.map(rateOfProbability);
}

/** Above any that was observed in numbers. A table that lets nobody pass an age could never gain beyond it. */
const MAX_PROBABILITY = 0.7;
/** Added to the deaths seen and expected, so that a year without any has a level. */
const HALF_A_DEATH = 0.5;

/** A year's own table is mostly chance, so its life expectancy is that of a fit to all years, scaled to its deaths. */
function fromFewDeaths(
  { periods }: Past,
  tables: BySex<readonly DeathRates[]>,
  counts: BySex<readonly YearCounts[]>,
): Findings<MortalityPattern> {
  const end = periods[periods.length - 1];
  const trends = bySex((sex) => fitPooledTrend(counts[sex], sex));
  const fitted = closeLifeTables((sex) => {
    const { deaths, ...last } = tables[sex][periods.length - 1];
    const alike = tables[sex].filter(({ lastAge }) => lastAge === last.lastAge).slice(-USUAL_YEARS);
    // Of `rates` only the open group's is read.
    return {
      ...last,
      rates: medianByAge(alike.map(({ rates }) => rates)),
      qx: trends[sex].tableAt(middleOf(end)),
    };
  }, end.year);
  const usual = bySex((sex) => withLikelyYoungAges(fitted.value[sex].map(rateOfProbability)));
  const ratesAt = (time: number, sex: Sex): AgeVector =>
    usual[sex].map((rate, age) => rate * Math.exp((trends[sex].slopes[age] ?? 0) * (time - middleOf(end))));
  return {
    histories: SEXES.map((sex) =>
      periods.map(({ fromYear, toYear }, t) => {
        const { time, deaths, exposures } = counts[sex][t];
        const rates = ratesAt(time, sex);
        const expected = sumAges(rates.map((rate, age) => rate * exposures[age])) + HALF_A_DEATH;
        const level = (sumAges(deaths) + HALF_A_DEATH) / expected;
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
          const rates = ratesAt(Math.max(year, periods[0].fromYear), sex);
          return probabilitiesOf((age) => rates[age]);
        }),
    },
    warnings: fitted.warnings,
  };
}

/** Our choice, below the lowest of any country in the Human Mortality Database. */
const LEAST_RATES = { infants: 0.001, others: 0.00003 };

/** In a small place no child may have died for years, which does not mean that none will. */
function withLikelyYoungAges(rates: AgeVector): AgeVector {
  return rates.map((rate, age) => Math.max(rate, age === 0 ? LEAST_RATES.infants : LEAST_RATES.others));
}

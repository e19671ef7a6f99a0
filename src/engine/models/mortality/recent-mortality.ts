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
  medianByAge,
  rateOfProbability,
  type Sex,
  SEXES,
  smoothValues,
  sumAges,
} from '../../core/index.ts';
import {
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
import { MIN_LAST_AGE } from './death-surface.ts';
import { fromFewDeaths, type MortalityPattern, USUAL_YEARS } from './few-deaths.ts';
import { LIFESPAN_DEVIATION } from './jump-off.ts';
import { isThin, yearCounts } from './pooled-trend.ts';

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
    SEXES.some((sex) => isThin(tables[sex])) &&
    bySex((sex) => yearCounts(tables[sex], periods.map(middleOf)));
  // Rates without counts may not tell how many people they rest on.
  const hasSize =
    counts && SEXES.every((sex) => counts[sex].every(({ exposures }) => sumAges(exposures) > 0));
  return hasSize ? fromFewDeaths(past, tables, counts) : fromTables(past, tables);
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
        chanceVariance: LIFESPAN_DEVIATION ** 2 / Math.max(1, deathsBehind(tables[sex][t])),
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

function smoothRatesOf(qx: AgeVector, sex: Sex): AgeVector {
  const { rates: positive } = fillZeroRates(qx, 0, LAST_FITTED_AGE);
  if (!qx.some((q, age) => q > 0 && age < MIN_LAST_AGE))
    throw invalidInput(
      [],
      `The dataset's recent tables for ${sex} have no deaths below age ${MIN_LAST_AGE}, and no counts. Name a larger population's mortality with componentId or datasetId.`,
    );
  const logs = smoothValues([...positive.subarray(1, LAST_FITTED_AGE + 1)].map(Math.log));
  const smooth = ageVector((age) =>
    age === 0 ? positive[0] : Math.min(MAX_PROBABILITY, Math.exp(logs[age - 1] ?? 0)),
  );
  return extendToMaxAge(smooth, LAST_FITTED_AGE, sex).value.map(rateOfProbability);
}

/** Above any that was observed in numbers. A table that lets nobody pass an age could never gain beyond it. */
const MAX_PROBABILITY = 0.7;

import {
  type AgeVector,
  ageVector,
  clamp,
  type Fertility,
  fitRobustLine,
  invalidInput,
  mean,
  memoize,
  type Path,
  pathValue,
  smoothedByAge,
  sum,
  sumAges,
  TOTAL_FERTILITY_RATES,
  weightedSum,
} from '../../core/index.ts';
import {
  FERTILE_AGES,
  fertilityPeriods,
  fertilityYears,
  lengthOf,
  middleOf,
  observedFertility,
  residentsIn,
} from '../../data/index.ts';
import {
  aroundOwnPath,
  automaticField,
  automaticFitter,
  type AutomaticOptions,
  expectedErrors,
  type Findings,
  leaningWarnings,
  offCentre,
  type Past,
  type Subject,
} from '../automatic/index.ts';
import { pathField, requireYears, type SamplerSetting } from '../common/index.ts';
import { forecastFertility, type PooledForecast } from '../pooled/index.ts';
import { meanAgeOf, reachableMeanAges, tiltToMeanAge } from './age-pattern.ts';
import {
  COMMON_FERTILITY_FIELDS,
  type CommonFertilitySpec,
  type FertilityRateModel,
  withMaleShare,
} from './fertility-model.ts';
import { type FertilitySampler, proportionalLine, samplerOnLine } from './fertility-noise.ts';

export interface AutomaticFertilitySpec extends CommonFertilitySpec {
  readonly automatic: AutomaticOptions;
  readonly totalFertilityRate?: Path;
}

/** Births by the mother's age in any year, at an arbitrary level. */
type FertilityPattern = (year: number) => AgeVector;

const SUBJECT: Subject<FertilityPattern> = {
  name: 'fertility',
  periods: fertilityPeriods,
  require: (data) => requireYears(data, fertilityYears(data), 'fertility'),
  read: readFertility,
  forecast: ([history]) => forecastFertility(history),
};

export const automaticFertility = automaticFitter(SUBJECT);

/** The total follows the pooled model. The ages keep their recent pattern, whose mean goes on moving for a while. */
export const AUTOMATIC_FERTILITY: FertilityRateModel<AutomaticFertilitySpec> = {
  name: 'an automatic forecast',
  fields: {
    ...COMMON_FERTILITY_FIELDS,
    automatic: automaticField(['totalFertilityRate']),
    totalFertilityRate: pathField(TOTAL_FERTILITY_RATES),
  },
  isRandom: true,
  isSlowToFit: true,
  fit(spec, data, baseYear) {
    const { pattern, valuesIn, warnings } = automaticFertility(spec.automatic, data, baseYear);
    const { totalFertilityRate: path } = spec;
    const at = (year: number): AgeVector => {
      const shape = pattern(year);
      const scale = (path ? pathValue(path, year) : valuesIn(year)[0]) / sumAges(shape);
      return shape.map((rate) => rate * scale);
    };
    return withMaleShare(spec, { at, warnings });
  },
  defaultSampler(spec, setting) {
    const { forecast } = automaticFertility(spec.automatic, setting.data, setting.baseYear);
    return {
      ...totalSampler(forecast, setting, forecast.startYear),
      warnings: offCentre(
        'fertility',
        spec.automatic,
        setting.isBlended || spec.totalFertilityRate !== undefined,
      ),
    };
  },
};

export function pooledFertility(setting: SamplerSetting<Fertility>): FertilitySampler {
  const forecast = expectedErrors(SUBJECT, setting, () => [
    sumAges(setting.central.at(setting.baseYear).rates),
  ]);
  return {
    ...totalSampler(forecast, setting, setting.baseYear),
    warnings: [aroundOwnPath('fertility'), ...leaningWarnings('fertility', forecast)],
  };
}

/** What is drawn is each year's total itself. */
function totalSampler(
  forecast: PooledForecast,
  { central, baseYear }: SamplerSetting<Fertility>,
  knownUntil: number,
): FertilitySampler {
  const valuesIn = memoize((year: number) => [sumAges(central.at(year).rates)]);
  return samplerOnLine(
    central,
    (year) => ({ ...proportionalLine(central.at(year).rates), totalAt: (total) => total }),
    (lastYear) => forecast.drawer({ valuesIn, knownUntil, baseYear }, lastYear),
  );
}

/** Yearly births for each resident and each child per woman. It lies near this from Niger to Norway, in the UN's estimates. */
const BIRTHS_PER_RESIDENT = 0.007;
/** Our choice: with so many births, chance moves the rate of a common age by under 3%. */
const ENOUGH_BIRTHS = 20_000;
const MAX_POOLED_YEARS = 10;
/** The standard deviation, in years of age, of the weights that smooth a pattern from fewer births. */
const BANDWIDTH = 2;

/** Our choice: a bell around the age of 30, which tells as much as so many of a place's own births. */
const STANDARD = { meanAge: 30, spread: 5.5, countsAs: 30 };

function withoutChance(pattern: AgeVector, births: number): AgeVector {
  if (births >= ENOUGH_BIRTHS) return pattern;
  const bell = ageVector((age) =>
    age < FERTILE_AGES.from || age > FERTILE_AGES.to
      ? 0
      : Math.exp(-(((age - STANDARD.meanAge) / STANDARD.spread) ** 2) / 2),
  );
  return weightedSum(
    smoothedByAge(pattern, BANDWIDTH),
    births / sumAges(pattern),
    bell,
    STANDARD.countsAs / sumAges(bell),
  );
}

function readFertility({ data, periods }: Past): Findings<FertilityPattern> {
  const tables = periods.map(({ year }) => observedFertility(data, year));
  const totals = tables.map(({ value }) => sumAges(value));
  const level = mean(totals);
  // Without a population, the births count as many.
  const births = periods.map(
    (period) => level * BIRTHS_PER_RESIDENT * lengthOf(period) * residentsIn(data, period.year) || Infinity,
  );
  const end = periods[periods.length - 1];
  const isPooled = (t: number): boolean =>
    periods[t].year > end.year - MAX_POOLED_YEARS && sum(births.slice(t + 1)) < ENOUGH_BIRTHS;
  const pooled = ageVector((age) => sum(tables.map(({ value }, t) => (isPooled(t) ? value[age] : 0))));
  if (sumAges(pooled) === 0) {
    throw invalidInput(
      [],
      `There are no births in the years up to ${end.toYear}. Name a larger population's fertility with componentId or datasetId.`,
    );
  }
  const recent = withoutChance(pooled, sum(births.filter((_, t) => isPooled(t))));
  const meanAges = periods.flatMap((period, t) =>
    totals[t] > 0 ? { year: middleOf(period), value: meanAgeOf(tables[t].value) } : [],
  );
  return {
    histories: [
      periods.map(({ fromYear, toYear }, t) => ({
        fromYear,
        toYear,
        value: totals[t],
        chanceVariance: level ** 2 / births[t],
      })),
    ],
    pattern: movingPattern(recent, meanAges, end.year),
    warnings: tables[tables.length - 1].warnings,
  };
}

/** Our choices. The mean age has risen by about 0.1 years a year in rich countries, and cannot go on for good. */
const MEAN_AGE = { trendYears: 15, leastTables: 3, maxSlope: 0.15, slopeKept: 0.93 };

/** `recent` is the pattern of `startYear`. Before that year the mean age is the observed one. */
function movingPattern(recent: AgeVector, meanAges: Path, startYear: number): FertilityPattern {
  const { trendYears, leastTables, maxSlope, slopeKept } = MEAN_AGE;
  const points = meanAges.filter(({ year }) => year > startYear - trendYears);
  const line = fitRobustLine(
    points.map(({ year }) => year),
    points.map(({ value }) => value),
  );
  const slope = points.length < leastTables ? 0 : clamp(line(1) - line(0), -maxSlope, maxSlope);
  const [start, { min, max }] = [meanAgeOf(recent), reachableMeanAges(recent)];
  return (year) => {
    const moved = (slope * slopeKept * (1 - slopeKept ** (year - startYear))) / (1 - slopeKept);
    const meanAge = year < startYear ? pathValue(meanAges, year) : start + moved;
    return meanAge === start ? recent : tiltToMeanAge(recent, clamp(meanAge, min, max));
  };
}

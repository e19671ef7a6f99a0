import {
  type AgeVector,
  checkNumber,
  type Mortality,
  pathValue,
  type Range,
  rateOfProbability,
  type Sex,
  SEX_KEY,
  SEXES,
} from '../../core/index.ts';
import { mortalityPeriods, mortalityYears } from '../../data/index.ts';
import {
  aroundOwnPath,
  automaticField,
  type AutomaticFit,
  automaticFitter,
  type AutomaticOptions,
  expectedErrors,
  leaningWarnings,
  offCentre,
  type Subject,
} from '../automatic/index.ts';
import { requireYears, type SamplerSetting } from '../common/index.ts';
import { forecastLifeExpectancy } from '../pooled/index.ts';
import type { MortalityPattern } from './few-deaths.ts';
import { COMMON_MORTALITY_FIELDS, improvementEnd, type MortalityRateModel } from './mortality-model.ts';
import type { MortalitySampler } from './mortality-noise.ts';
import { readMortality } from './recent-mortality.ts';
import {
  checkTargetYear,
  type LifeExpectancyTarget,
  type PacedSpec,
  TARGETS_FIELD,
  unreachedTargets,
} from './targets.ts';
import {
  lifeExpectancies,
  lifeExpectancySampler,
  probabilitiesOf,
  shiftFor,
  usualDecline,
} from './usual-decline.ts';

export interface AutomaticMortalitySpec extends PacedSpec {
  readonly automatic: AutomaticOptions;
}

const SUBJECT: Subject<MortalityPattern> = {
  name: 'mortality',
  periods: mortalityPeriods,
  require: (data) => requireYears(data, mortalityYears(data), 'mortality'),
  read: readMortality,
  forecast: ([MALE, FEMALE]) => forecastLifeExpectancy({ MALE, FEMALE }),
};

export const automaticMortality = automaticFitter(SUBJECT);

/** Life expectancy follows the pooled model, and the ages follow life expectancy. */
export const AUTOMATIC_MORTALITY: MortalityRateModel<AutomaticMortalitySpec> = {
  name: 'an automatic forecast',
  fields: {
    ...COMMON_MORTALITY_FIELDS,
    automatic: automaticField(['lifeExpectancy', 'improvementEndYear']),
    lifeExpectancy: TARGETS_FIELD,
  },
  isRandom: true,
  isSlowToFit: true,
  fit(spec, data, baseYear) {
    const fit = automaticMortality(spec.automatic, data, baseYear);
    const { startYear } = fit.forecast;
    const lastMoving = improvementEnd(spec, startYear, 'the year that the forecast starts from');
    const levelsIn = bentToTargets(fit, spec.lifeExpectancy);
    const course = tablesAlong(fit.pattern, (horizon) => levelsIn(startYear + horizon));
    const tables: Mortality[] = [];
    return {
      at(year) {
        if (year < startYear) return fit.pattern.observedIn(year);
        const horizon = Math.min(year, lastMoving) - startYear;
        while (tables.length <= horizon) tables.push(course.next().value);
        return tables[horizon];
      },
      warnings: [...fit.warnings, ...unreachedTargets(spec)],
    };
  },
  defaultSampler(spec, setting) {
    const { automatic, improvementEndYear: lastMoving } = spec;
    const { forecast } = automaticMortality(automatic, setting.data, setting.baseYear);
    return {
      ...lifeExpectancySampler(forecast, setting, { knownUntil: forecast.startYear, lastMoving }),
      warnings: offCentre(
        'mortality',
        automatic,
        setting.isBlended || (spec.lifeExpectancy ?? lastMoving) !== undefined,
      ),
    };
  },
};

export function pooledMortality(setting: SamplerSetting<Mortality>): MortalitySampler {
  const forecast = expectedErrors(SUBJECT, setting, () =>
    lifeExpectancies(setting.central.at(setting.baseYear)),
  );
  return {
    ...lifeExpectancySampler(forecast, setting, { knownUntil: setting.baseYear }),
    warnings: [aroundOwnPath('mortality'), ...leaningWarnings('mortality', forecast)],
  };
}

/** What the usual decline by age can reach from any start. */
const REACHABLE: Range = { min: 20, max: 105 };

/** The gap to the forecast is linear between the targets, and stays as it is after the last. */
function bentToTargets(
  { forecast: { startYear }, valuesIn }: AutomaticFit,
  targets: readonly LifeExpectancyTarget[] = [],
): (year: number) => readonly number[] {
  const gaps = SEXES.map((sex, series) => [
    { year: startYear, value: 0 },
    ...targets.map(({ year, [SEX_KEY[sex]]: target }, index) => {
      checkTargetYear(year, index, startYear);
      checkNumber(['lifeExpectancy', index, SEX_KEY[sex]], target, REACHABLE);
      return { year, value: target - valuesIn(year)[series] };
    }),
  ]);
  return (year) => valuesIn(year).map((value, series) => value + pathValue(gaps[series], year));
}

/** Our choice: the share of the last table's own shape that is left after a year, as of a crisis in the pooled model. */
const SHAPE_KEPT = 0.6;
/** Our choice: after so many years no age has men below women, unless their life expectancy is higher. */
const YEARS_TO_ORDER = 10;
/** In years. A smaller lead of women would make the two tables alike. */
const LEAST_LEAD = 0.1;

/** Year after year, the tables with these life expectancies. Each is a step from the last, so no rate turns back as the pattern rotates. */
function* tablesAlong(
  { usual, last }: MortalityPattern,
  levelsAt: (horizon: number) => readonly number[],
): Generator<Mortality, never> {
  const rates = { ...usual };
  for (let horizon = 0; ; horizon++) {
    const [men, women] = levelsAt(horizon);
    const [decline, kept] = [usualDecline([men, women]), SHAPE_KEPT ** horizon];
    const advance = (sex: Sex, target: number, floorAt: (age: number) => number): AgeVector => {
      const start = rates[sex].map((rate, age) => rate * (1 + kept * (last[sex][age] / usual[sex][age] - 1)));
      const tableAt = (shift: number): AgeVector =>
        probabilitiesOf((age) => Math.max(floorAt(age), start[age] * Math.exp(decline[age] * shift)));
      const shift = shiftFor(target, tableAt, sex);
      rates[sex] = rates[sex].map((rate, age) => rate * Math.exp(decline[age] * shift));
      return tableAt(shift);
    };
    const FEMALE = advance('FEMALE', women, () => 0);
    const order = women - men > LEAST_LEAD ? Math.min(1, horizon / YEARS_TO_ORDER) : 0;
    yield { MALE: advance('MALE', men, (age) => order * rateOfProbability(FEMALE[age])), FEMALE };
  }
}

import {
  AGE_COUNT,
  AGES,
  ageVector,
  type AgeVector,
  checkInteger,
  checkLength,
  checkNumber,
  describeAges,
  type Fertility,
  type FitWindow,
  FRACTION,
  invalidInput,
  MAX_AGE,
  memoizeFor,
  type Path,
  pathValue,
  type Schedule,
  sum,
  TOTAL_FERTILITY_RATES,
  type Warning,
  warning,
  within,
  YEARS,
  yearsFromTo,
} from '../../core/index.ts';
import { FERTILE_AGES, type ObservedData } from '../../data/index.ts';
import { missingUncertainty, pathField, type SamplerSetting, WINDOW_FIELD } from '../common/index.ts';
import {
  COMMON_FERTILITY_FIELDS,
  type CommonFertilitySpec,
  type FertilityRateModel,
  withMaleShare,
} from './fertility-model.ts';
import { armaFertilitySampler, type FertilitySampler, type OwnLine, ratesOnLine } from './fertility-noise.ts';
import {
  COEFFICIENTS,
  fertilityProcess,
  type FertilityProcess,
  fromLogit,
  MAX_SHOCK,
  toLogit,
} from './fertility-process.ts';
import { type FertilityFit, fitFertility } from './fit-fertility.ts';

/** f(x) = a(x) + b(x) (F - the sum of a), where F is `totalFertilityRate` in `year`. */
export interface FertilityParameters {
  readonly year: number;
  readonly firstAge: number;
  readonly a: readonly number[];
  readonly b: readonly number[];
  readonly totalFertilityRate: number;
  readonly lastShock?: number | null;
}

interface LeeCarterFertilitySpec extends CommonFertilitySpec {
  readonly totalFertilityRate?: Path;
}

export interface FittedFertilitySpec extends LeeCarterFertilitySpec {
  readonly leeCarter: FitWindow;
}

export interface GivenFertilitySpec extends LeeCarterFertilitySpec {
  readonly leeCarterParameters: FertilityParameters;
}

const SHARED_FIELDS = { ...COMMON_FERTILITY_FIELDS, totalFertilityRate: pathField(TOTAL_FERTILITY_RATES) };

export const FITTED_FERTILITY: FertilityRateModel<FittedFertilitySpec> = {
  name: 'a Lee-Carter model',
  fields: {
    ...SHARED_FIELDS,
    // An inherited `uncertainty` belongs to another model, and would hide what this fit estimates.
    leeCarter: { ...WINDOW_FIELD, choosesModel: true, displaces: ['totalFertilityRate', 'uncertainty'] },
  },
  fit: centralRates,
  isRandom: true,
  sampler: lineSampler,
};

export const GIVEN_FERTILITY: FertilityRateModel<GivenFertilitySpec> = {
  name: 'a Lee-Carter model',
  fields: {
    ...SHARED_FIELDS,
    leeCarterParameters: {
      choosesModel: true,
      displaces: ['totalFertilityRate'],
      check: (parameters, name) => within([name], () => checkParameters(parameters)),
    },
  },
  fit: centralRates,
  sampler: lineSampler,
};

/** Printed coefficients are rounded, so their sum may miss 1 by this much. */
const SUM_TOLERANCE = 0.01;

function checkParameters(parameters: FertilityParameters): void {
  const { year, firstAge, a, b, totalFertilityRate, lastShock } = parameters;
  checkInteger(['year'], year, YEARS);
  checkInteger(['firstAge'], firstAge, { ...AGES, min: 1 });
  checkLength(['a'], a, AGE_COUNT - firstAge);
  if (a.length !== b.length) throw invalidInput(['b'], `b has ${b.length} ages, but a has ${a.length}.`);
  a.forEach((value, index) => checkNumber(['a', index], value, FRACTION));
  b.forEach((value, index) => checkNumber(['b', index], value, COEFFICIENTS));
  const total = b.reduce((sum, value) => sum + value, 0);
  if (Math.abs(total - 1) > SUM_TOLERANCE)
    throw invalidInput(['b'], `b must sum to 1, but sums to ${total}.`);
  checkNumber(['totalFertilityRate'], totalFertilityRate, TOTAL_FERTILITY_RATES);
  checkNumber(['lastShock'], lastShock, { min: -MAX_SHOCK, max: MAX_SHOCK });
}

/** A Lee-Carter model of fertility, fitted or given. */
export interface FertilityModel extends OwnLine {
  readonly parameters: FertilityParameters;
  readonly fit: FertilityFit | null;
  readonly warnings: readonly Warning[];
}

type EitherSpec = FittedFertilitySpec | GivenFertilitySpec;

function centralRates(spec: EitherSpec, data: ObservedData): Schedule<Fertility> {
  const { line, totalAt, warnings } = fertilityModel(spec, data);
  return withMaleShare(spec, { at: (year) => ratesOnLine(line, totalAt(year)), warnings });
}

function lineSampler(spec: EitherSpec, setting: SamplerSetting<Fertility>): FertilitySampler | null {
  return armaFertilitySampler(spec, setting, fertilityModel(spec, setting.data));
}

export const fertilityModel = memoizeFor((spec: EitherSpec, data: ObservedData): FertilityModel => {
  const fit = 'leeCarter' in spec ? within(['leeCarter'], () => fitFertility(spec.leeCarter, data)) : null;
  const process = fertilityProcess(spec, data);
  const parameters = fit ? parametersOf(fit, process) : (spec as GivenFertilitySpec).leeCarterParameters;
  const { firstAge, a, b } = parameters;
  const meanTotal = sum(a);
  const slope = ageVector((age) => b[age - firstAge] ?? 0);
  const intercept = ageVector((age) => (a[age - firstAge] ?? 0) - slope[age] * meanTotal);
  const path = spec.totalFertilityRate;
  const levels =
    path?.map(({ value }) => value) ?? [parameters.totalFertilityRate, process?.longRunLevel ?? []].flat();
  const clipped = yearsFromTo(0, MAX_AGE).filter((age) =>
    levels.some((total) => intercept[age] + slope[age] * total < 0),
  );
  // Given parameters that need no clipping on the central path are not rescaled, so that their paths stay
  // those of the published model.
  const scaleAt = fit || clipped.length > 0 ? levelKeeper(intercept, slope) : undefined;
  return {
    parameters,
    fit,
    knownUntil: parameters.year,
    line: { intercept, slope, scaleAt },
    totalAt: path ? (year) => pathValue(path, year) : centralTotal(parameters, fit, process),
    warnings: [...(fit?.warnings ?? []), ...clippedRates(clipped)],
  };
});

/** The factor that restores a total after its negative rates were raised to zero. */
function levelKeeper(intercept: AgeVector, slope: AgeVector): (total: number) => number {
  const first = slope.findIndex((value, age) => value !== 0 || intercept[age] !== 0);
  const last = slope.findLastIndex((value, age) => value !== 0 || intercept[age] !== 0);
  return (total) => {
    let [all, positive] = [0, 0];
    for (let age = first; age <= last; age++) {
      const rate = intercept[age] + slope[age] * total;
      all += rate;
      if (rate > 0) positive += rate;
    }
    return positive > 0 ? Math.max(0, all) / positive : 1;
  };
}

/** Rates outside the childbearing ages are too small to matter. */
function clippedRates(clipped: readonly number[]): Warning[] {
  const ages = clipped.filter((age) => age >= FERTILE_AGES.from && age <= FERTILE_AGES.to);
  if (ages.length === 0) return [];
  const message = `The Lee-Carter model gives negative fertility at ${describeAges(ages)}. Nobody gives birth there, and the other ages are scaled so that the total stays as assumed.`;
  return [warning('NEGATIVE_RATES_CLIPPED', message, { ages })];
}

function parametersOf(fit: FertilityFit, process: FertilityProcess | null): FertilityParameters {
  const { years, totals, firstAge, a, b } = fit;
  const last = years.length - 1;
  const lastShock = process?.fit?.lastShock ?? 0;
  return { year: years[last], firstAge, a, b, totalFertilityRate: totals[last], lastShock };
}

/** The observed history up to the jump-off year, and then the ARMA's path without new shocks. */
function centralTotal(
  { year: jumpOffYear, totalFertilityRate: start, lastShock }: FertilityParameters,
  fit: FertilityFit | null,
  process: FertilityProcess | null,
): (year: number) => number {
  if (!process) return () => start;
  const { phi, theta, longRunLevel } = process;
  const level = toLogit(longRunLevel ?? missingUncertainty('longRunLevel'), process, 'The long-run level');
  const gap = toLogit(start, process, `The total fertility rate of ${jumpOffYear}`) - level;
  const firstGap = phi * gap + theta * (lastShock ?? 0);
  const history = fit?.years.map((year, t) => ({ year, value: fit.totals[t] }));
  return (year) => {
    if (year > jumpOffYear) return fromLogit(level + firstGap * phi ** (year - jumpOffYear - 1), process);
    return history ? pathValue(history, year) : start;
  };
}

import { AGE_COUNT, type AgeVector, ageVector, MAX_AGE } from '../../core/ages.ts';
import { checkInteger, checkLength, checkNumber, type Range, YEARS } from '../../core/checks.ts';
import { probabilityOfRate, rateOfProbability } from '../../core/death-probability.ts';
import { type FieldPath, invalidInput, within } from '../../core/errors.ts';
import { extendToMaxAge } from '../../core/old-age-mortality.ts';
import type { Schedule } from '../../core/rates.ts';
import {
  type BySex,
  bySex,
  type MaleFemale,
  maleFemale,
  type Sex,
  SEX_KEY,
  SEXES,
} from '../../core/sexes.ts';
import type { Warning } from '../../core/warnings.ts';
import { checkWindow, type FitWindow } from '../../core/years.ts';
import type { ObservedData } from '../../data/observed-data.ts';
import { MIN_LAST_AGE } from './death-surface.ts';
import { fitOnce, type LeeCarterOptions, type MortalityFit, type SexFit } from './fit-lee-carter.ts';
import { slopesToMaxAge } from './fit-trend.ts';
import { outlierWarnings } from './jump-off.ts';
import { lifeExpectancyOfRates } from './match-index.ts';
import { pacedElapsed, paceToTargets, unreachedTargets } from './targets.ts';
import type { TrendSpec } from './trend.ts';

/** ln m(x) = a(x) + b(x) k, where k is that of `year` and changes by `drift` each year. */
export interface LeeCarterParameters {
  readonly year: number;
  readonly a: MaleFemale<readonly number[]>;
  readonly b: MaleFemale<readonly number[]>;
  readonly k: MaleFemale<number>;
  readonly drift: MaleFemale<number>;
}

/** The random walk of k. What is absent comes from a fit over `window`, or else from the Lee-Carter model. */
export interface MortalityUncertainty {
  readonly window?: FitWindow;
  readonly b?: MaleFemale<readonly number[]>;
  readonly sigma?: MaleFemale<number>;
  readonly driftError?: MaleFemale<number>;
  readonly correlation?: number;
}

/** The stochastic part of a mortality component. Stored as JSON. */
export interface LeeCarterSpec {
  readonly leeCarter?: FitWindow;
  readonly leeCarterOptions?: LeeCarterOptions;
  readonly leeCarterParameters?: LeeCarterParameters;
  readonly uncertainty?: MortalityUncertainty;
}
const LOG_RATES: Range = { min: -30, max: 5 };
const LOADINGS: Range = { min: -1, max: 1 };
const INDICES: Range = { min: -10_000, max: 10_000 };
const DRIFTS: Range = { min: -100, max: 100 };
const SPREADS: Range = { min: 0, max: 100 };

export function checkLeeCarter(spec: LeeCarterSpec): void {
  const { leeCarter, leeCarterOptions, leeCarterParameters, uncertainty } = spec;
  if (leeCarter) within(['leeCarter'], () => checkWindow(leeCarter));
  checkInteger(['leeCarterOptions', 'maxAge'], leeCarterOptions?.maxAge, { min: MIN_LAST_AGE, max: MAX_AGE });
  if (leeCarterParameters) within(['leeCarterParameters'], () => checkParameters(leeCarterParameters));
  if (uncertainty) within(['uncertainty'], () => checkUncertainty(uncertainty));
}

function checkParameters({ year, a, b, k, drift }: LeeCarterParameters): void {
  checkInteger(['year'], year, YEARS);
  for (const key of SEXES.map((sex) => SEX_KEY[sex])) {
    checkByAge(['a', key], a[key], LOG_RATES);
    checkByAge(['b', key], b[key], LOADINGS);
    checkNumber(['k', key], k[key], INDICES);
    checkNumber(['drift', key], drift[key], DRIFTS);
    if (a[key].length !== b[key].length) {
      throw invalidInput(
        ['b', key],
        `b.${key} has ${b[key].length} ages, but a.${key} has ${a[key].length}.`,
      );
    }
  }
}

function checkUncertainty({ window, b, sigma, driftError, correlation }: MortalityUncertainty): void {
  if (window) within(['window'], () => checkWindow(window));
  checkNumber(['correlation'], correlation, { min: -1, max: 1 });
  for (const key of SEXES.map((sex) => SEX_KEY[sex])) {
    if (b) checkByAge(['b', key], b[key], LOADINGS);
    checkNumber(['sigma', key], sigma?.[key], SPREADS);
    checkNumber(['driftError', key], driftError?.[key], SPREADS);
  }
}

function checkByAge(field: FieldPath, values: readonly number[], range: Range): void {
  checkLength(field, values, AGE_COUNT);
  if (values.length <= MIN_LAST_AGE) {
    const message = `${field.join('.')} needs a value for each age from 0 to at least ${MIN_LAST_AGE}, but has ${values.length}.`;
    throw invalidInput(field, message);
  }
  values.forEach((value, age) => checkNumber([...field, age], value, range));
}

/** In years of life expectancy: more than two years' usual gain. */
const NOTABLE_GAP = 0.5;

/** One sex's rates in the jump-off year, and how they answer to k, at every age. */
export interface IndexedRates {
  /** Infinite at the ages that nobody passes. */
  readonly rates: AgeVector;
  readonly b: AgeVector;
  readonly warnings: readonly Warning[];
}

/** A Lee-Carter model, fitted or given. */
export interface LeeCarterModel {
  readonly parameters: LeeCarterParameters;
  readonly fit: MortalityFit | null;
  readonly jumpOff: BySex<IndexedRates>;
  readonly warnings: readonly Warning[];
}

/** Null if the spec has none. */
export function leeCarterModel(spec: LeeCarterSpec, data: ObservedData): LeeCarterModel | null {
  const { leeCarter: window, leeCarterOptions: options, leeCarterParameters: given } = spec;
  if (given)
    return { parameters: given, fit: null, jumpOff: bySex((sex) => givenJumpOff(given, sex)), warnings: [] };
  if (!window) return null;
  const fit = within(['leeCarter'], () => fitOnce(window, data)(options));
  const parameters = parametersOf(fit);
  const logRates = (sex: Sex): readonly number[] =>
    options?.jumpOff === 'OBSERVED' ? fit[sex].lastObserved : fittedLogRates(parameters, sex);
  return {
    parameters,
    fit,
    jumpOff: bySex((sex) => extendedJumpOff(logRates(sex), fit[sex], sex)),
    warnings: [
      ...outlierWarnings(data, parameters.year),
      ...SEXES.flatMap((sex) =>
        jumpOffGap(logRates(sex), fit[sex].observedLifeExpectancy, parameters.year, sex),
      ),
    ],
  };
}

function jumpOffGap(start: readonly number[], observed: number | null, year: number, sex: Sex): Warning[] {
  const ours = lifeExpectancyOfRates(start.map(Math.exp), sex);
  if (observed === null || Math.abs(ours - observed) <= NOTABLE_GAP) return [];
  const message = `The forecast for ${sex} starts from a life expectancy of ${ours.toFixed(1)} in ${year}, but ${observed.toFixed(1)} was observed. In leeCarterOptions, jumpOff: OBSERVED or match: LIFE_EXPECTANCY closes the gap.`;
  return [{ code: 'JUMP_OFF_GAP', message }];
}

function parametersOf(fit: MortalityFit): LeeCarterParameters {
  const last = fit.years.length - 1;
  return {
    year: fit.years[last],
    a: maleFemale((sex) => fit[sex].a),
    b: maleFemale((sex) => fit[sex].b),
    k: maleFemale((sex) => fit[sex].k[last]),
    drift: maleFemale((sex) => fit[sex].drift),
  };
}

function fittedLogRates({ a, b, k }: LeeCarterParameters, sex: Sex): number[] {
  const key = SEX_KEY[sex];
  return a[key].map((level, age) => level + b[key][age] * k[key]);
}

/** Nobody passes the last age that has parameters. */
function givenJumpOff(parameters: LeeCarterParameters, sex: Sex): IndexedRates {
  const logRates = fittedLogRates(parameters, sex);
  return {
    rates: ageVector((age) => (age < logRates.length - 1 ? Math.exp(logRates[age]) : Infinity)),
    b: slopesToMaxAge(parameters.b[SEX_KEY[sex]]),
    warnings: [],
  };
}

/** A fit's ages are continued like any life table's. An open group's rate is no single age's. */
function extendedJumpOff(logRates: readonly number[], fit: SexFit, sex: Sex): IndexedRates {
  const lastAge = logRates.length - (fit.lastIsOpen ? 2 : 1);
  const openRate = fit.lastIsOpen ? Math.exp(logRates[lastAge + 1]) : undefined;
  const known = ageVector((age) => (age <= lastAge ? probabilityOfRate(Math.exp(logRates[age])) : 0));
  const { value: qx, warnings } = extendToMaxAge(known, lastAge, sex, openRate);
  return {
    rates: qx.map((q) => (q < 1 ? rateOfProbability(q) : Infinity)),
    b: slopesToMaxAge(fit.b),
    warnings: [...fit.warnings, ...warnings],
  };
}

/** The central path: k follows its drift, at a pace that meets the targets if there are any. */
export function leeCarterSchedule(
  { parameters, jumpOff, warnings }: LeeCarterModel,
  spec: TrendSpec,
): Schedule<BySex<AgeVector>> {
  const after = (sex: Sex, elapsed: number): AgeVector => {
    const { rates, b } = jumpOff[sex];
    const change = parameters.drift[SEX_KEY[sex]] * elapsed;
    return ageVector((age) => probabilityOfRate(shiftedRate(rates[age], b[age] * change)));
  };
  const targets = spec.lifeExpectancy;
  const pace = targets && bySex((sex) => paceToTargets(targets, parameters.year, sex, after));
  return {
    at: (year) => bySex((sex) => after(sex, pace ? pacedElapsed(pace[sex], year) : year - parameters.year)),
    warnings: [...warnings, ...jumpOff.MALE.warnings, ...jumpOff.FEMALE.warnings, ...unreachedTargets(spec)],
  };
}

/** Zero and infinity stay as they are, even where the factor overflows or vanishes. */
function shiftedRate(rate: number, logFactor: number): number {
  return Math.exp(Math.log(rate) + logFactor);
}

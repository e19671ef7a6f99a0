import { AGE_COUNT } from '../../ages.ts';
import { AGES, checkInteger, checkLength, checkNumber, FRACTION, type Range, YEARS } from '../../checks.ts';
import { invalidInput, within } from '../../user-error.ts';
import { checkWindow, type FitWindow } from '../../years.ts';

/** f(x) = a(x) + b(x) (F - the sum of a), where F is `totalFertilityRate` in `year`. */
export interface FertilityParameters {
  readonly year: number;
  readonly firstAge: number;
  readonly a: readonly number[];
  readonly b: readonly number[];
  readonly totalFertilityRate: number;
  readonly lastShock?: number | null;
}

/** The bounded ARMA(1,1). What is absent comes from a fit over `window`, or else over `leeCarter`. */
export interface FertilityUncertainty {
  readonly window?: FitWindow;
  readonly lowerBound?: number;
  readonly upperBound?: number;
  readonly longRunLevel?: number;
  readonly phi?: number;
  readonly theta?: number;
  readonly sigma?: number;
}

/** The stochastic part of a fertility component. Stored as JSON. */
export interface FertilityModelSpec {
  readonly leeCarter?: FitWindow;
  readonly leeCarterParameters?: FertilityParameters;
  readonly uncertainty?: FertilityUncertainty;
}

const COEFFICIENTS: Range = { min: -1, max: 1 };
/** On the logit scale, 5 already spans the whole range between the bounds. */
const MAX_SHOCK = 5;
/** Printed coefficients are rounded, so their sum may miss 1 by this much. */
const SUM_TOLERANCE = 0.01;

export function checkFertilityModel(spec: FertilityModelSpec, totals: Range): void {
  const { leeCarter, leeCarterParameters, uncertainty } = spec;
  if (leeCarter) within(['leeCarter'], () => checkWindow(leeCarter));
  if (leeCarterParameters)
    within(['leeCarterParameters'], () => checkParameters(leeCarterParameters, totals));
  if (uncertainty) within(['uncertainty'], () => checkUncertainty(uncertainty, totals));
}

function checkParameters(parameters: FertilityParameters, totals: Range): void {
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
  checkNumber(['totalFertilityRate'], totalFertilityRate, totals);
  checkNumber(['lastShock'], lastShock, { min: -MAX_SHOCK, max: MAX_SHOCK });
}

function checkUncertainty(uncertainty: FertilityUncertainty, totals: Range): void {
  const { window } = uncertainty;
  if (window) within(['window'], () => checkWindow(window));
  for (const field of ['lowerBound', 'upperBound', 'longRunLevel'] as const)
    checkNumber([field], uncertainty[field], totals);
  for (const field of ['phi', 'theta'] as const) checkNumber([field], uncertainty[field], COEFFICIENTS);
  checkNumber(['sigma'], uncertainty.sigma, { min: 0, max: MAX_SHOCK });
}

import { AGE_COUNT, type AgeVector, ageVector } from '../../core/ages.ts';
import {
  AGES,
  checkInteger,
  checkLength,
  checkNumber,
  FRACTION,
  type Range,
  YEARS,
} from '../../core/checks.ts';
import { invalidInput, within } from '../../core/errors.ts';
import { pathValue } from '../../core/paths.ts';
import { sum } from '../../core/regression.ts';
import { checkWindow, type FitWindow } from '../../core/years.ts';
import type { ObservedData } from '../../data/observed-data.ts';
import { missingUncertainty } from '../common/component.ts';
import { fertilityProcess, type FertilityProcess, fromLogit, toLogit } from './fertility-process.ts';
import type { FertilitySpec } from './fertility.ts';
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

/** A year's rates as a function of their total F: max(0, intercept + slope F) at each age. */
export interface FertilityLine {
  readonly intercept: AgeVector;
  readonly slope: AgeVector;
}

/** A Lee-Carter model of fertility, fitted or given. */
export interface FertilityModel {
  readonly parameters: FertilityParameters;
  readonly fit: FertilityFit | null;
  readonly line: FertilityLine;
  /** F on the central path. */
  readonly totalAt: (year: number) => number;
}

export function ratesOnLine({ intercept, slope }: FertilityLine, total: number): AgeVector {
  return ageVector((age) => Math.max(0, intercept[age] + slope[age] * total));
}

/** Null if the spec has none. */
export function fertilityModel(spec: FertilitySpec, data: ObservedData): FertilityModel | null {
  const { leeCarter: window, totalFertilityRate: path } = spec;
  const fit = window ? within(['leeCarter'], () => fitFertility(window, data)) : null;
  const process = fertilityProcess(spec, data);
  const parameters = fit ? parametersOf(fit, process) : spec.leeCarterParameters;
  if (!parameters) return null;
  const { firstAge, a, b } = parameters;
  const meanTotal = sum(a);
  const slope = ageVector((age) => b[age - firstAge] ?? 0);
  const intercept = ageVector((age) => (a[age - firstAge] ?? 0) - slope[age] * meanTotal);
  const totalAt = path ? (year: number) => pathValue(path, year) : centralTotal(parameters, fit, process);
  return { parameters, fit, line: { intercept, slope }, totalAt };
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

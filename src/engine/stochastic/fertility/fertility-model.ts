import { type AgeVector, ageVector } from '../../ages.ts';
import type { ObservedData } from '../../data/observed-data.ts';
import type { FertilitySpec } from '../../fertility/fertility-spec.ts';
import { pathValue } from '../../path.ts';
import { within } from '../../user-error.ts';
import { sum } from '../fit/moments.ts';
import { missingUncertainty } from '../uncertainty.ts';
import { fromLogit, toLogit } from './bounds.ts';
import type { FertilityParameters } from './fertility-model-spec.ts';
import { type FertilityProcess, fertilityProcess } from './fertility-process.ts';
import { type FertilityFit, fitFertility } from './fit-fertility.ts';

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

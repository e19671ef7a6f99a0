import {
  checkNumber,
  type FitWindow,
  invalidInput,
  mean,
  type Range,
  TOTAL_FERTILITY_RATES,
  within,
} from '../../core/index.ts';
import type { ObservedData } from '../../data/index.ts';
import { type Arma, type ArmaFit, fitArma, missingUncertainty, uncertaintyField } from '../common/index.ts';
import { type FertilityHistory, observedTotals } from './fit-fertility.ts';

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

export const COEFFICIENTS: Range = { min: -1, max: 1 };
/** On the logit scale, 5 already spans the whole range between the bounds. */
export const MAX_SHOCK = 5;

export const FERTILITY_UNCERTAINTY = uncertaintyField<FertilityUncertainty>((uncertainty) => {
  for (const field of ['lowerBound', 'upperBound', 'longRunLevel'] as const)
    checkNumber([field], uncertainty[field], TOTAL_FERTILITY_RATES);
  for (const field of ['phi', 'theta'] as const) checkNumber([field], uncertainty[field], COEFFICIENTS);
  checkNumber(['sigma'], uncertainty.sigma, { min: 0, max: MAX_SHOCK });
});

/** What the process reads of a spec. */
export interface UncertainFertility {
  readonly uncertainty?: FertilityUncertainty;
  readonly leeCarter?: FitWindow;
}

/** The total fertility rate never leaves these. */
export interface Bounds {
  readonly lowerBound: number;
  readonly upperBound: number;
}

/** Myšičková (2007), section 3.3. */
const DEFAULT_BOUNDS: Bounds = { lowerBound: 0, upperBound: 4 };

/** g = ln((F - L)/(U - F)). `subject` names the value, should it lie outside the bounds. */
export function toLogit(total: number, { lowerBound, upperBound }: Bounds, subject: string): number {
  if (total > lowerBound && total < upperBound) return Math.log((total - lowerBound) / (upperBound - total));
  throw invalidInput(
    ['uncertainty', total <= lowerBound ? 'lowerBound' : 'upperBound'],
    `${subject} is ${Number(total.toPrecision(4))}, but must lie strictly between lowerBound (${lowerBound}) and upperBound (${upperBound}).`,
  );
}

export function fromLogit(g: number, { lowerBound, upperBound }: Bounds): number {
  return lowerBound + (upperBound - lowerBound) / (1 + Math.exp(-g));
}

/** The logit of the total fertility rate, less that of its long-run level, is ARMA(1,1). */
export interface FertilityProcess extends Bounds, Arma {
  /** Null where it was neither given nor needed. */
  readonly longRunLevel: number | null;
  /** The fit that supplied whatever was not given. */
  readonly fit: ArmaFit | null;
}

/** The long-run level is the mean of the window's last years. Myšičková (2007), section 3.3. */
const YEARS_IN_LEVEL = 20;

/** Null if the spec has nothing random in it. */
export function fertilityProcess(spec: UncertainFertility, data: ObservedData): FertilityProcess | null {
  const { leeCarter, uncertainty } = spec;
  if (!leeCarter && !uncertainty) return null;
  const { window, longRunLevel, phi, theta, sigma, ...givenBounds } = uncertainty ?? {};
  const bounds = { ...DEFAULT_BOUNDS, ...givenBounds };
  const field = window ? ['uncertainty', 'window'] : ['leeCarter'];
  const fitted = window ?? leeCarter;
  const history = fitted && within(field, () => observedTotals(data, fitted));
  const level = longRunLevel ?? (history && recentMean(history)) ?? null;
  const centre = level === null ? 0 : toLogit(level, bounds, 'The long-run level');
  const isGiven = phi !== undefined && theta !== undefined && sigma !== undefined;
  let fit: ArmaFit | null = null;
  if (history && !isGiven) {
    const { years, totals } = history;
    const logits = totals.map((total, t) =>
      toLogit(total, bounds, `The total fertility rate of ${years[t]}`),
    );
    fit = within(field, () =>
      fitArma(
        years,
        logits.map((g) => g - centre),
      ),
    );
  }
  return {
    ...bounds,
    longRunLevel: level,
    phi: phi ?? fit?.phi ?? missingUncertainty('phi'),
    theta: theta ?? fit?.theta ?? 0,
    sigma: sigma ?? fit?.sigma ?? missingUncertainty('sigma'),
    fit,
  };
}

function recentMean({ years, totals }: FertilityHistory): number {
  const last = years[years.length - 1];
  return mean(totals.filter((_, t) => years[t] > last - YEARS_IN_LEVEL));
}

import { clamp } from '../../core/index.ts';
import type { SeriesCoefficients } from './coefficients.ts';
import { limited, sequence } from './curves.ts';
import type { ErrorProcess } from './error-process.ts';
import type { Survey } from './survey.ts';

/** One place's series, on the scale on which it is forecast, with all that sets it apart from the other three. */
export interface Series extends Survey {
  /** The usual yearly change at a level. The horizon is 0 throughout the history. */
  readonly pace: (coefficients: SeriesCoefficients, level: number, horizon: number) => number;
  /** What is believed of the level before any observation. */
  readonly prior: { readonly mean: (coefficients: SeriesCoefficients) => number; readonly spread: number };
  /** The standard deviation of the level's own yearly steps. */
  readonly wander: number;
  /** The variance of a passing departure that is to be expected in a year, whatever the history shows. */
  readonly disturbance?: (year: number) => number;
  /** Whether a surprise of this sign and size is a crisis, which passes, rather than a lasting jump. */
  readonly passes: (surprise: number) => boolean;
  /** The share of a passing departure from the level that outlasts a year. */
  readonly lingering: number;
  /** The most of a departure that lingers at all, as a multiple of the roughness. */
  readonly mostLingering?: number;
  readonly limits: readonly [low: number, high: number];
  /** How far the place has come, and how large it is. Both are about 0 for a middling country. */
  readonly stage: number;
  readonly size?: number;
  /** The share of an error that outlasts a year, where that depends on the central value. */
  readonly errorMemory?: (fitted: number, central: number) => number;
}

/** What the history says of the start year. */
export interface Reading {
  /** The last observation, in a small place without its chance, and the variance that is left of that. */
  readonly start: number;
  readonly startVariance: number;
  /** The value without a crisis or another passing departure. */
  readonly level: number;
  /** What will fade of the start's departure from the level. */
  readonly departure: number;
  /** What the last observation added to the level by a crisis that has come to stay. */
  readonly jump: number;
  readonly momentum: number;
  /** The share of the momentum's variance that the history leaves unexplained. */
  readonly doubt: number;
}

/** Our choices. An observation so many standard deviations from what was expected is a surprise. */
const SURPRISE = 2.5;
/** What has not passed after so many years has come to stay. */
const CRISIS_YEARS = 4;
/** A surprise of so many times the one before is a new crisis. */
const WORSENING = 2;
/** The most by which a surprise multiplies the variance of chance. A year without births in a village needs it. */
const LONGEST_TAIL = 10;
/** In standard deviations of momentum. */
const MOST_MOMENTUM = 3;
/** It is not sure that a departure will pass, or a jump last. This share of it, up to so many usual wobbles, adds to the error. */
const UNSETTLED = { share: 0.7, most: 5 };
/** Added to the relative roughness, because a series that was smoothed is not certain for that. */
const LEAST_ROUGHNESS = 0.1;

/**
 * A Kalman filter of the level and the momentum. It weighs each observation by its chance and its length, and steps
 * over the years between two. A surprise gets so much more variance that it is none, and so hardly moves the momentum.
 */
export function read(series: Series, coefficients: SeriesCoefficients): Reading {
  const { points, known, usualRoughness, prior } = series;
  const { momentum: spread, momentumMemory: memory } = coefficients;
  const roughness = known * series.roughness + (1 - known) * usualRoughness;
  const noiseVariance = ((coefficients.noise * roughness) / usualRoughness) ** 2;
  let [level, momentum, start, startVariance] = [prior.mean(coefficients), 0, 0, 0];
  let [levelVariance, covariance, momentumVariance] = [prior.spread ** 2, 0, spread ** 2];
  let [now, crisisSince, lastMiss, jump] = [points[0].year, Infinity, 0, 0];
  const isSmall = series.leansOnPool.includes('FEW_EVENTS');
  for (const { year, length, value, chanceVariance } of points) {
    for (; now < year; now++) {
      level += series.pace(coefficients, level, 0) + momentum;
      momentum *= memory;
      levelVariance += 2 * covariance + momentumVariance + series.wander ** 2;
      covariance = memory * (covariance + momentumVariance);
      momentumVariance = memory ** 2 * momentumVariance + (1 - memory ** 2) * spread ** 2;
    }
    const miss = value - level;
    const expected =
      levelVariance + noiseVariance / length + chanceVariance + (series.disturbance?.(year) ?? 0);
    const variance = Math.max(expected, (miss / SURPRISE) ** 2);
    // Small counts have long tails, so their chance takes its share of a surprise.
    const chance =
      chanceVariance * Math.min(variance / expected, chanceVariance > usualRoughness ** 2 ? LONGEST_TAIL : 1);
    const unexplained = variance - expected - (chance - chanceVariance);
    if (Math.abs(miss) > WORSENING * Math.abs(lastMiss)) crisisSince = Infinity;
    const isCrisis = variance > expected && series.passes(miss) && year - crisisSince < CRISIS_YEARS;
    crisisSince = isCrisis ? Math.min(crisisSince, year) : Infinity;
    if (!isCrisis) levelVariance += unexplained;
    [lastMiss, jump] = [miss, !isCrisis && series.passes(miss) ? (miss * unexplained) / variance : 0];
    level += (levelVariance / variance) * miss;
    momentum += (covariance / variance) * miss;
    momentumVariance -= covariance ** 2 / variance;
    covariance *= 1 - levelVariance / variance;
    levelVariance *= 1 - levelVariance / variance;
    start = isSmall ? value - (chance / variance) * miss : value;
    startVariance = chance * (1 - chance / variance);
  }
  const most = series.mostLingering === undefined ? Infinity : series.mostLingering * roughness;
  return {
    start,
    startVariance,
    jump,
    level,
    doubt: spread > 0 ? momentumVariance / spread ** 2 : 0,
    departure: clamp(start - level, -most, most),
    momentum:
      clamp(momentum, -MOST_MOMENTUM * spread, MOST_MOMENTUM * spread) *
      Math.exp(coefficients.momentumByStage * series.stage),
  };
}

/** The median by horizon: the level moves at its usual pace, while the momentum and the departure fade. */
export function centralPath(
  series: Series,
  coefficients: SeriesCoefficients,
  reading: Reading,
): (horizon: number) => number {
  let { level, momentum, departure } = reading;
  const [low, high] = series.limits;
  return sequence(reading.start, (horizon) => {
    level = limited(level + series.pace(coefficients, level, horizon) + momentum, level, low, high);
    momentum *= coefficients.momentumMemory;
    departure *= series.lingering;
    return level + departure;
  });
}

export function errorProcess(
  series: Series,
  coefficients: SeriesCoefficients,
  reading: Reading,
): ErrorProcess {
  const { known, stage, size = 0, usualRoughness } = series;
  const { errorByStage, errorBySize, unread, unreadByStage, errorMemory } = coefficients;
  const scale = Math.exp(
    errorByStage * stage + errorBySize * size + (1 - known) * (unread + unreadByStage * stage),
  );
  const roughness = known * Math.log(LEAST_ROUGHNESS + series.roughness / usualRoughness);
  const unsettled =
    UNSETTLED.share * Math.min(Math.abs(reading.departure + reading.jump), UNSETTLED.most * usualRoughness);
  return {
    start: Math.sqrt(reading.startVariance + unsettled ** 2),
    startDrift: coefficients.driftByDoubt * reading.doubt,
    sizes(horizon) {
      const left = roughness * Math.exp(-coefficients.roughnessFading * horizon);
      return {
        shock: scale * coefficients.shock * Math.exp(left),
        drift: scale * coefficients.drift * Math.exp(coefficients.driftByRoughness * left),
      };
    },
    memory: (central) => series.errorMemory?.(errorMemory, central) ?? errorMemory,
  };
}

/** The three steps above, and the figures that people may want to see of them. */
export function forecastSeries(
  series: Series,
  coefficients: SeriesCoefficients,
): { central: (horizon: number) => number; error: ErrorProcess; figures: Record<string, number> } {
  const reading = read(series, coefficients);
  return {
    central: centralPath(series, coefficients, reading),
    error: errorProcess(series, coefficients, reading),
    figures: {
      level: reading.level,
      momentum: reading.momentum,
      roughness: series.roughness,
      roughnessKnown: series.known,
    },
  };
}

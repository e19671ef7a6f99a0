import { median, sum } from '../../core/index.ts';
import { lengthOf, middleOf } from '../../data/index.ts';
import type { History, PooledForecast } from './pooled-forecast.ts';

/** An observation, placed in the middle of its period. */
export interface Point {
  readonly year: number;
  readonly length: number;
  readonly value: number;
  readonly chanceVariance: number;
}

/** One sign of roughness, and the variance that chance alone would give it. */
export interface Wobble {
  readonly size: number;
  readonly chanceVariance: number;
}

/** What a history shows without any coefficient. */
export interface Survey extends Pick<PooledForecast, 'startYear' | 'leansOnPool'> {
  readonly points: readonly Point[];
  /** The median of the last three years, which one odd year does not move. */
  readonly latest: number;
  readonly usualRoughness: number;
  /** The mean size of the wobbles, without chance. */
  readonly roughness: number;
  /** How far that roughness is to be trusted, from 0 to 1. */
  readonly known: number;
}

/** Our choices. Observations count if they lie at most so many years before the last. */
const YEARS_READ = 20;
/** Fewer years are a short history. */
const ENOUGH_YEARS = 10;
/** So many wobbles are trusted wholly. The first few bring most of the trust. */
const WOBBLES = { enough: 15, few: 5 };
/** Chance of this share of the usual roughness makes bends as large as the usual ones. */
const NOTABLE_CHANCE = 1 / Math.sqrt(6);
/** A bend counts up to so many times the median one, so that a crisis is not taken for lasting roughness. */
const LARGEST_BEND = 4;

export function survey(
  history: History,
  usualRoughness: number,
  wobblesOf: (points: readonly Point[]) => Wobble[],
): Survey {
  const all = history.map((one) => ({
    year: Math.floor(middleOf(one)),
    length: lengthOf(one),
    value: one.value,
    chanceVariance: one.chanceVariance,
  }));
  const last = all[all.length - 1];
  const points = all.filter(({ year }) => year >= last.year - YEARS_READ);

  const wobbles = wobblesOf(points);
  // The weight of an estimate of a variance falls with the square of the whole variance.
  const weights = wobbles.map(({ chanceVariance }) => (1 + chanceVariance / usualRoughness ** 2) ** -2);
  const count = sum(weights);
  const meanOf = (key: keyof Wobble): number =>
    count > 0 ? sum(wobbles.map((one, index) => weights[index] * one[key])) / count : 0;
  const trust = (wobbleCount: number): number => wobbleCount / (wobbleCount + WOBBLES.few);

  const isShort = history[history.length - 1].toYear - history[0].fromYear + 1 < ENOUGH_YEARS;
  const singleYears = points.filter(({ length }) => length === 1).length;
  const reasons = {
    SHORT_HISTORY: isShort,
    LONG_PERIODS: singleYears < (isShort ? points.length : ENOUGH_YEARS),
    FEW_EVENTS: Math.sqrt(last.chanceVariance) > NOTABLE_CHANCE * usualRoughness,
  };
  return {
    startYear: last.year,
    leansOnPool: (Object.keys(reasons) as (keyof typeof reasons)[]).filter((reason) => reasons[reason]),
    points,
    latest: median(points.filter(({ year }) => year > last.year - 3).map(({ value }) => value)),
    usualRoughness,
    // A normal variable's mean size is the root of 2/pi times its variance.
    roughness: Math.sqrt(Math.max(0, meanOf('size') ** 2 - (2 / Math.PI) * meanOf('chanceVariance'))),
    known: Math.min(1, trust(count) / trust(WOBBLES.enough)),
  };
}

/** The second differences, wherever three single years follow each other. */
export function bends(points: readonly Point[]): Wobble[] {
  const all = points.slice(2).flatMap((third, index) => {
    const [first, second] = [points[index], points[index + 1]];
    if (third.year - first.year > 2) return [];
    return {
      size: Math.abs(first.value - 2 * second.value + third.value),
      chanceVariance: first.chanceVariance + 4 * second.chanceVariance + third.chanceVariance,
    };
  });
  const largest = LARGEST_BEND * median(all.map(({ size }) => size));
  return all.map((bend) => ({ ...bend, size: Math.min(bend.size, largest) }));
}

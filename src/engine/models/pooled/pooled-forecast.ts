import type { Period } from '../../data/index.ts';
import type { Gaps } from '../common/index.ts';

/** A series' mean over one year or a longer period. */
export interface Observation extends Period {
  readonly value: number;
  /** The variance that chance alone gives the value, in its unit squared. 0 where the events are many or not known. */
  readonly chanceVariance: number;
  /** The place's people at the time. Only migration reads it, and takes a middling country where it is absent. */
  readonly residents?: number;
}

/** In order, and not overlapping. It may have gaps. */
export type History = readonly Observation[];

/** The path that random ones are to stray from: the forecast's own, or any scenario's. */
export interface Course {
  /** One value for each series. Asked for the years from `knownUntil` on, and from `baseYear` on. Its answers are remembered. */
  readonly valuesIn: (year: number) => readonly number[];
  /** The last year without an error. It may lie before or after the base year. */
  readonly knownUntil: number;
  readonly baseYear: number;
}

/** The forecast of one series, or of life expectancy's two: men's and then women's. */
export interface PooledForecast {
  /** The year that it starts from: the middle of the last observation, rounded down. */
  readonly startYear: number;
  /** One value for each series, in any year from `startYear` on. The median is the central path. */
  readonly quantile: (p: number, year: number) => readonly number[];
  /**
   * Draws each series' values on one path, a value a year from the base year to `lastYear`. The function returned
   * overwrites its last result, which its caller may also change. A later `lastYear` extends the same paths.
   */
  readonly drawer: (course: Course, lastYear: number) => (seed: number, path: number) => Gaps;
  /** Why the pooled coefficients stand in for some of what a place's own history would tell. */
  readonly leansOnPool: readonly ('SHORT_HISTORY' | 'LONG_PERIODS' | 'FEW_EVENTS')[];
  /** What it read from the history, by name, such as its roughness. For people to read. */
  readonly figures: Readonly<Record<string, number>>;
}

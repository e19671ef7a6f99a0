import type { Projection } from './projection.ts';

/** Part of every step's key. Raise it when a step's arithmetic or a state's layout changes. */
export const ENGINE_VERSION = 1;

/** One year's closing population and flows, flat so that any method's can be cached alike. */
export type State = Float64Array;

/** A method set up for one set of assumptions. */
export interface StepModel {
  readonly start: State;
  /** Every number that the year's step reads, besides the previous state and earlier years' inputs. */
  readonly inputs: (year: number) => readonly Float64Array[];
  readonly step: (previous: State, year: number) => State;
  /** Takes the states from the base year to the end year. */
  readonly toProjection: (states: readonly State[]) => Projection;
}

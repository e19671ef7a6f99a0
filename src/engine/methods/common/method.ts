import type { State } from '../../core/mid-year-step.ts';
import type { Projection } from '../../population/projection.ts';

/** Part of every step's key. Raise it when a step's arithmetic or a state's layout changes. */
export const ENGINE_VERSION = 1;

/** A method set up for one set of assumptions. */
export interface StepModel {
  readonly start: State;
  /** Every number that the year's step reads, besides the previous state and earlier years' inputs. */
  readonly inputs: (year: number) => readonly Float64Array[];
  readonly step: (previous: State, year: number) => State;
  /** Takes the states from the base year to the end year. */
  readonly toProjection: (states: readonly State[]) => Projection;
}

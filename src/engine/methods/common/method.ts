import { describeYears, type State, sum, type Warning, warning } from '../../core/index.ts';
import type { ObservedData } from '../../data/index.ts';
import type { Component, FertilitySpec, MigrationSpec, MortalitySpec, Shocks } from '../../models/index.ts';
import type { Projection } from '../../population/index.ts';
import type { Adjustment, AdjustmentTarget } from './adjustments.ts';

/** Part of every step's key. Raise it when a step's arithmetic or a state's layout changes. */
export const ENGINE_VERSION = 1;

/** What every method reads. */
export interface MethodInputs {
  readonly data: ObservedData;
  readonly baseYear: number;
  readonly endYear: number;
  readonly mortality: Component<MortalitySpec>;
  readonly fertility: Component<FertilitySpec>;
  /** Null for a closed population. */
  readonly migration: Component<MigrationSpec> | null;
  readonly adjustments: readonly Adjustment[];
}

/** One way of taking a population through a year. `Own` are the settings that it alone reads. */
export interface MethodDefinition<Own = object> {
  readonly setUp: (inputs: MethodInputs & Own) => StepModel;
  /** What adjustments can multiply in a population that is not closed. */
  readonly targets: readonly AdjustmentTarget[];
  /** Set if a new scenario takes its dataset's migration unasked, instead of being closed. */
  readonly takesObservedFlows?: boolean;
  /** Set if it projects zones. It says which of the regional settings are read. */
  readonly zones?: 'SWISS' | 'byZone';
  /** Set if the simulation's kernel can take this step. */
  readonly kernel?: KernelStep;
  /** How many steps of the kernel take as long as one plain step. It sizes a simulation's chunks and limits. */
  readonly stepCost: (inputs: MethodInputs & Own) => number;
}

/** The two national steps that the kernel knows. */
export type KernelStep = 'MIGRANTS_AT_MID_YEAR' | 'MIGRANTS_AT_YEAR_END';

/** The steps along one course of rates. */
export interface Stepper {
  readonly start: State;
  readonly step: (previous: State, year: number) => State;
  /** Takes the states from the base year on. */
  readonly toProjection: (states: readonly State[]) => Projection;
}

/** A method set up for one set of assumptions. It steps along their central path. */
export interface StepModel extends Stepper {
  /** For the step's key: every number that it reads, besides the previous state and earlier years' inputs. */
  readonly inputs: (year: number) => readonly Float64Array[];
  /** The same steps along one random path. */
  readonly under: (shocks: Shocks) => Stepper;
}

/** `capped` has each year's persons who could not leave, from the base year on. */
export function cappedEmigration(capped: readonly number[], baseYear: number): Warning[] {
  const years = capped.flatMap((count, index) => (count > 0 ? [baseYear + index] : []));
  if (years.length === 0) return [];
  const total = Number(sum(capped).toPrecision(3));
  const message = `At some ages more people were to leave than there are, in ${describeYears(years)}. Emigration was capped, by ${total} persons in all.`;
  return [warning('EMIGRATION_CAPPED', message, { years, persons: total })];
}

import {
  checkNumber,
  invalidInput,
  memoize,
  type Pausable,
  type Range,
  type Warning,
  warning,
  within,
  withoutPause,
} from '../core/index.ts';
import type { Indicator, IndicatorInput } from '../indicators/index.ts';
import type { Projection } from '../population/index.ts';
import {
  type AssumptionChanges,
  type Assumptions,
  changedAssumptions,
  type ComponentField,
  project,
} from '../projection/index.ts';
import { type Lever, LEVERS } from './levers.ts';
import { search } from './search.ts';
import { askedIndicator, checkIndicatorYear, type Projector } from './trials.ts';

const TARGETS: Range = { min: -1e100, max: 1e100 };
const SHOWN_DIGITS = 6;

export interface SolveQuestion {
  readonly lever: Lever;
  readonly indicator: IndicatorInput;
  readonly year: number;
  readonly target: number;
}

export interface Solution {
  /** The lever's value in every projected year. In a blend it is that of the blend's first component. */
  readonly value: number;
  /** The indicator as read from `projection`. */
  readonly achieved: number;
  readonly projection: Projection;
  /** What `projection` was made from. */
  readonly assumptions: Assumptions;
  /** The changes that turn the given assumptions into those. */
  readonly changes: AssumptionChanges;
  readonly warnings: readonly Warning[];
  /** The question's indicator, with the retirement age set if that is the lever. */
  readonly indicator: Indicator;
}

/** Finds the constant value of one lever at which an indicator meets a target. */
export function solve(
  assumptions: Assumptions,
  question: SolveQuestion,
  projector: Projector = project,
): Solution {
  return withoutPause(solving(assumptions, question, projector));
}

export function* solving(
  assumptions: Assumptions,
  { lever, indicator, year, target }: SolveQuestion,
  projector: Projector,
): Pausable<Solution> {
  checkIndicatorYear(assumptions, askedIndicator(indicator), year);
  checkNumber(['target'], target, TARGETS);
  const { label, field, space, set } = LEVERS[lever];
  const warnings = field ? leverWarnings(field, assumptions) : [];
  const projectTo = (endYear: number, changed: Assumptions): Projection =>
    within(['assumptions'], () => projector({ ...changed, endYear }));
  // The retirement age leaves the assumptions as they are, so its trials share one projection.
  const trial = memoize((changed: Assumptions) => projectTo(year, changed));
  const settingAt = memoize((value: number) => {
    const setting = set({ assumptions, indicator }, value);
    return {
      ...setting,
      assumptions: field ? changedAssumptions(assumptions, setting.changes) : assumptions,
    };
  });
  const read = (value: number, projection: Projection): number | null =>
    askedIndicator(settingAt(value).indicator).valueAt(projection, year);

  const range = space({ assumptions, indicator }, projectTo(assumptions.baseYear, assumptions));
  const result = yield* search((value) => read(value, trial(settingAt(value).assumptions)), target, range);
  if (!('found' in result)) {
    const tried = `With ${label} from ${range.min} to ${range.max}, ${indicator.kind} in ${year}`;
    throw invalidInput(
      ['target'],
      [
        `The target ${target} cannot be reached. ${tried} ${describe(result.reached, target)}.`,
        ...warnings.map(({ message }) => message),
      ].join(' '),
    );
  }
  const value = result.found;
  const solved = settingAt(value).assumptions;
  yield;
  const projection = year === assumptions.endYear ? trial(solved) : projectTo(assumptions.endYear, solved);
  const achieved = read(value, projection);
  if (achieved === null || achieved !== read(value, trial(solved))) {
    throw new Error(`Projecting the solution ${value} to the end year gave ${achieved}, not ${target}.`);
  }
  return {
    value,
    achieved,
    projection,
    assumptions: solved,
    changes: settingAt(value).changes,
    warnings,
    indicator: askedIndicator(settingAt(value).indicator),
  };
}

function leverWarnings(field: ComponentField, assumptions: Assumptions): Warning[] {
  const warnings: Warning[] = [];
  const weight = assumptions[field]?.blend?.weight;
  if (weight) {
    const message = `The lever sets only the first component of the ${field} blend. The other keeps its own path, with a weight of ${weight}, so the projection's figure differs from the lever's value. Remove the blend to set the whole.`;
    warnings.push(warning('LEVER_IN_BLEND', message, { subject: field, weight }));
  }
  if (field === 'migration' && assumptions.migration?.spec.netBySex) {
    const message =
      'The lever sets the sum of netBySex, and keeps the proportion of the sexes. Given as net, it would lose that.';
    warnings.push(warning('LEVER_BY_SEX', message));
  }
  return warnings;
}

function describe(reached: Range | null, target: number): string {
  if (!reached) return 'is undefined';
  if (reached.min === reached.max) return `stays at ${rounded(reached.min, Math.round)}`;
  if (reached.min < target && target < reached.max) return 'jumps over it';
  // Rounded inwards, so that both ends can be reached.
  const [min, max] = [rounded(reached.min, Math.ceil), rounded(reached.max, Math.floor)];
  return min < max ? `ranges from ${min} to ${max}` : `ranges from ${reached.min} to ${reached.max}`;
}

function rounded(value: number, round: (value: number) => number): number {
  if (value === 0) return 0;
  const unit = 10 ** (Math.floor(Math.log10(Math.abs(value))) + 1 - SHOWN_DIGITS);
  return Number((round(value / unit) * unit).toPrecision(SHOWN_DIGITS));
}

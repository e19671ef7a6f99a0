import { checkNumber, type Range } from '../core/checks.ts';
import { invalidInput, within } from '../core/errors.ts';
import { memoize } from '../core/memoize.ts';
import type { IndicatorInput } from '../indicators/choose-indicator.ts';
import type { Indicator } from '../indicators/common/indicator.ts';
import type { Projection } from '../population/projection.ts';
import type { Assumptions } from '../projection/assumptions.ts';
import { project } from '../projection/project.ts';
import { type Lever, LEVERS } from './levers.ts';
import { search } from './search.ts';
import { askedIndicator, checkIndicatorYear, type Pausable, type Projector, withoutPause } from './trials.ts';

const TARGETS: Range = { min: -1e100, max: 1e100 };
const SHOWN_DIGITS = 6;

export interface SolveQuestion {
  readonly lever: Lever;
  readonly indicator: IndicatorInput;
  readonly year: number;
  readonly target: number;
}

export interface Solution {
  /** The lever's value in every projected year. */
  readonly value: number;
  /** The indicator as read from `projection`. */
  readonly achieved: number;
  readonly projection: Projection;
  /** What `projection` was made from. */
  readonly assumptions: Assumptions;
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
  const { label, space, set } = LEVERS[lever];
  const projectTo = (endYear: number, changed: Assumptions): Projection =>
    within(['assumptions'], () => projector({ ...changed, endYear }));
  // The retirement age leaves the assumptions as they are, so its trials share one projection.
  const trial = memoize((changed: Assumptions) => projectTo(year, changed));
  const settingAt = memoize((value: number) => set({ assumptions, indicator }, value));
  const read = (value: number, projection: Projection): number | null =>
    askedIndicator(settingAt(value).indicator).valueAt(projection, year);

  const range = space({ assumptions, indicator }, projectTo(assumptions.baseYear, assumptions));
  const result = yield* search((value) => read(value, trial(settingAt(value).assumptions)), target, range);
  if (!('found' in result)) {
    const tried = `With ${label} from ${range.min} to ${range.max}, ${indicator.kind} in ${year}`;
    throw invalidInput(
      ['target'],
      `The target ${target} cannot be reached. ${tried} ${describe(result.reached, target)}.`,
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
    indicator: askedIndicator(settingAt(value).indicator),
  };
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

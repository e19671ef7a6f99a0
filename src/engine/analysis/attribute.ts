import type { IndicatorInput } from '../indicators/choose-indicator.ts';
import { type Pausable, withoutPause } from '../pausable.ts';
import { startingIn } from '../pension/common-start.ts';
import type { Assumptions } from '../projection/assumptions.ts';
import { project } from '../projection/project.ts';
import { UserError } from '../user-error.ts';
import { type Cause, CAUSES, differingCauses, hybrid } from './causes.ts';
import { askedIndicator, projectedValue, type Projector } from './projected-value.ts';
import { shapleyValues } from './shapley.ts';
import { checkSharedYear } from './shared-years.ts';

export interface AttributionQuestion {
  readonly indicator: IndicatorInput;
  readonly year: number;
}

/** The parts sum to `total`. Where they are null, `reason` says why. */
export interface Attribution extends Readonly<Record<Cause, number | null>> {
  readonly total: number | null;
  readonly reason: string | null;
}

class Unattributable extends Error {}

/**
 * Splits the gap from `baseline` to `scenario` among its causes, by exact Shapley values over every
 * mixture of the two. A cause that is the same in both gets zero and costs no projection.
 */
export function attribute(
  baseline: Assumptions,
  scenario: Assumptions,
  question: AttributionQuestion,
  projector: Projector = project,
): Attribution {
  return withoutPause(attributing(baseline, scenario, question, projector));
}

export function* attributing(
  baseline: Assumptions,
  scenario: Assumptions,
  { indicator: input, year }: AttributionQuestion,
  projector: Projector,
): Pausable<Attribution> {
  const sharedBaseYear = Math.max(baseline.baseYear, scenario.baseYear);
  const indicator = askedIndicator(startingIn(sharedBaseYear, input));
  checkSharedYear([baseline, scenario], year);
  if (indicator.isFlow && year === sharedBaseYear) {
    return unattributed(null, `A flow has no value in a base year, which ${year} is.`);
  }
  const valueOf = (assumptions: Assumptions): number | null =>
    projectedValue(assumptions, indicator, year, projector);
  const [from, to] = [valueOf(baseline), valueOf(scenario)];
  if (from === null || to === null) {
    const where = from === null ? 'the baseline' : 'this scenario';
    return unattributed(null, `The indicator is undefined in ${year} for ${where}.`);
  }
  const causes = differingCauses(baseline, scenario);
  const worth = (taken: readonly Cause[]): number => {
    if (taken.length === 0) return from;
    if (taken.length === causes.length) return to;
    return mixtureValue(taken, () => valueOf(hybrid(baseline, scenario, taken)));
  };
  try {
    const parts = yield* shapleyValues(causes, worth);
    return { total: to - from, ...byCause((cause) => parts[causes.indexOf(cause)] ?? 0), reason: null };
  } catch (error) {
    if (!(error instanceof Unattributable)) throw error;
    return unattributed(to - from, error.message);
  }
}

function mixtureValue(taken: readonly Cause[], evaluate: () => number | null): number {
  const parts = taken.map((cause) => (cause === 'other' ? 'starting population and method' : cause));
  const mixture = `the baseline with this scenario's ${parts.join(', ')}`;
  let value: number | null;
  try {
    value = evaluate();
  } catch (error) {
    if (!(error instanceof UserError) || error.code !== 'INVALID_INPUT') throw error;
    throw new Unattributable(
      `The gap cannot be split, because ${mixture} cannot be projected. ${error.message}`,
    );
  }
  if (value !== null) return value;
  throw new Unattributable(`The gap cannot be split, because the indicator is undefined for ${mixture}.`);
}

function unattributed(total: number | null, reason: string): Attribution {
  return { total, ...byCause(() => null), reason };
}

function byCause<Value>(valueOf: (cause: Cause) => Value): Record<Cause, Value> {
  return Object.fromEntries(CAUSES.map((cause) => [cause, valueOf(cause)])) as Record<Cause, Value>;
}

import { canonicalJson, type Pausable, UserError, withoutPause } from '../core/index.ts';
import { type IndicatorInput, startingIn } from '../indicators/index.ts';
import type { Adjustment, AdjustmentTarget } from '../methods/index.ts';
import type { Component } from '../models/index.ts';
import { type Assumptions, project } from '../projection/index.ts';
import { checkSharedYear } from './compare-results.ts';
import { askedIndicator, projectedValue, type Projector } from './trials.ts';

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

/** `other` is all that belongs to no component, above all the starting population and the method. */
const CAUSES = ['mortality', 'fertility', 'migration', 'other'] as const;
export type Cause = (typeof CAUSES)[number];

const CAUSE_OF: Record<AdjustmentTarget, Cause> = {
  MORTALITY: 'mortality',
  FERTILITY: 'fertility',
  IMMIGRATION: 'migration',
  EMIGRATION: 'migration',
  INTERCANTONAL_IMMIGRATION: 'migration',
  INTERCANTONAL_EMIGRATION: 'migration',
  // Naturalisation rates come from the dataset, not from a component.
  NATURALISATION: 'other',
};

function differingCauses(a: Assumptions, b: Assumptions): Cause[] {
  const isSame = (cause: Cause): boolean =>
    cause === 'other'
      ? a.data === b.data && canonicalJson(otherSettings(a)) === canonicalJson(otherSettings(b))
      : isSameComponent(a[cause], b[cause]);
  return CAUSES.filter(
    (cause) =>
      !isSame(cause) || canonicalJson(adjustmentsOf(a, cause)) !== canonicalJson(adjustmentsOf(b, cause)),
  );
}

/** The baseline with these causes, and their adjustments, taken from `scenario`. */
function hybrid(baseline: Assumptions, scenario: Assumptions, taken: readonly Cause[]): Assumptions {
  const source = (cause: Cause): Assumptions => (taken.includes(cause) ? scenario : baseline);
  return {
    ...source('other'),
    mortality: source('mortality').mortality,
    fertility: source('fertility').fertility,
    migration: source('migration').migration,
    adjustments: CAUSES.flatMap((cause) => adjustmentsOf(source(cause), cause)),
  };
}

function adjustmentsOf({ adjustments }: Assumptions, cause: Cause): Adjustment[] {
  return adjustments.filter(({ target }) => CAUSE_OF[target] === cause);
}

function otherSettings(assumptions: Assumptions): object {
  const {
    data,
    mortality,
    fertility,
    migration,
    adjustments,
    endYear,
    closedByDefault,
    pooledUncertainty,
    ...settings
  } = assumptions;
  return settings;
}

function isSameComponent(a?: Component<object> | null, b?: Component<object> | null): boolean {
  if (a === b || !a || !b) return a === b;
  return (
    a.data === b.data &&
    canonicalJson(a.spec) === canonicalJson(b.spec) &&
    a.blend?.weight === b.blend?.weight &&
    isSameComponent(a.blend?.other, b.blend?.other)
  );
}

/**
 * Each player's mean contribution over all orders of joining. `worth` is called once for each of the
 * 2^n coalitions. Shapley (1953), "A value for n-person games".
 */
export function* shapleyValues<Player>(
  players: readonly Player[],
  worth: (coalition: readonly Player[]) => number,
): Pausable<number[]> {
  const coalitions = Array.from({ length: 2 ** players.length }, (_, bits) =>
    players.filter((_, index) => bits & (1 << index)),
  );
  const worths: number[] = [];
  for (const coalition of coalitions) {
    yield;
    worths.push(worth(coalition));
  }
  return players.map((_, index) =>
    coalitions.reduce((sum, { length: size }, bits) => {
      if (bits & (1 << index)) return sum;
      const weight = (factorial(size) * factorial(players.length - size - 1)) / factorial(players.length);
      return sum + weight * (worths[bits | (1 << index)] - worths[bits]);
    }, 0),
  );
}

function factorial(n: number): number {
  return n <= 1 ? 1 : n * factorial(n - 1);
}

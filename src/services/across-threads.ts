import { constants, getPriority, setPriority } from 'node:os';
import { UserError } from '../engine/core/index.ts';

/** An error loses its class and its fields between threads, so a refusal travels as data. */
export type Outcome<Value> =
  { readonly value: Value } | { readonly refusal: Pick<UserError, 'code' | 'field' | 'message'> };

export async function outcomeOf<Value>(work: () => Value | Promise<Value>): Promise<Outcome<Value>> {
  try {
    return { value: await work() };
  } catch (error) {
    if (!(error instanceof UserError)) throw error;
    return { refusal: { code: error.code, field: error.field, message: error.message } };
  }
}

export function valueOf<Value>(outcome: Outcome<Value>): Value {
  if ('value' in outcome) return outcome.value;
  const { code, field, message } = outcome.refusal;
  throw new UserError(code, field, message);
}

/** Lets small requests get a core before the calling thread. Only Linux has a priority for each thread. */
export function yieldToRequests(): void {
  if (process.platform !== 'linux') return;
  try {
    setPriority(Math.max(getPriority(), constants.priority.PRIORITY_BELOW_NORMAL));
  } catch {
    // A sandbox may forbid it, and the work can go on without.
  }
}

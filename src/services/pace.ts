import { setImmediate } from 'node:timers/promises';
import type { Pausable } from '../engine/analysis/index.ts';
import type { Context } from './context.ts';
import { oncePer } from './once-per.ts';

const SLICE_MS = 10;

const paceOf = oncePer<Context, { last: Promise<void>; sliceEnd: number }>(() => ({
  last: Promise.resolve(),
  sliceEnd: performance.now() + SLICE_MS,
}));

/** Await it before computing. A request that has had its slice of time then lets other requests in. */
export function takeTurn(context: Context): Promise<void> {
  const pace = paceOf(context);
  return (pace.last = pace.last.then(async () => {
    if (performance.now() < pace.sliceEnd) return;
    await setImmediate();
    pace.sliceEnd = performance.now() + SLICE_MS;
  }));
}

export async function paced<Result>(context: Context, work: Pausable<Result>): Promise<Result> {
  for (;;) {
    await takeTurn(context);
    const step = work.next();
    if (step.done) return step.value;
  }
}

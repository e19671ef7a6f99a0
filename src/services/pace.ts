import { setImmediate } from 'node:timers/promises';
import type { Pausable } from '../engine/core/index.ts';
import type { Context } from './context.ts';
import { FairQueue } from './fair-queue.ts';
import { oncePer } from './once-per.ts';

/** A small query needs several rounds of the event loop, and may wait for a slice in each. */
const SLICE_MS = 4;

const eventLoop = new FairQueue(1);

/** The pieces of work of one request, which run one at a time, in slices of the event loop's time. */
class Pace {
  /** Reversed, so that the next one is popped. */
  private current: (() => void)[] = [];
  private readonly later: (() => void)[] = [];
  private readonly whenIdle: (() => void)[] = [];
  private isQueued = false;

  constructor(private readonly context: Context) {}

  add(piece: () => void, onlyWhenIdle = false): void {
    (onlyWhenIdle ? this.whenIdle : this.later).push(piece);
    this.queue();
  }

  private queue(): void {
    if (this.isQueued) return;
    this.isQueued = true;
    // A request that was stopped is never queued again. What waits for it is dropped with it.
    eventLoop.run(this.context, () => this.slice()).catch(() => {});
  }

  private async slice(): Promise<void> {
    const { budget, signal } = this.context;
    const start = performance.now();
    do {
      // Comes after all promise callbacks, and so after all that the last piece has set off.
      await new Promise((resolve) => process.nextTick(resolve));
    } while (performance.now() - start < SLICE_MS && !signal.aborted && this.startNext());
    budget.count('seconds', (performance.now() - start) / 1000);
    this.isQueued = false;
    if (this.current.length + this.later.length + this.whenIdle.length > 0) this.queue();
    await setImmediate();
  }

  private startNext(): boolean {
    if (this.current.length === 0) this.current = this.later.splice(0).reverse();
    const piece = this.current.pop() ?? this.whenIdle.shift();
    this.context.budget.startPiece();
    piece?.();
    return piece !== undefined;
  }
}

const paceOf = oncePer((context: Context) => new Pace(context));

/**
 * Await it before computing. Every field and every loader does, so only a long loop needs to call it. It never
 * resolves for a request that was stopped.
 */
export function takeTurn(context: Context): Promise<void> {
  return new Promise((resolve) => paceOf(context).add(resolve));
}

/** For a result or a fault that many fields may be waiting for, which would otherwise all go on at once. */
export function inTurn<Value>(context: Context, value: Value | Promise<Value>): Promise<Value> {
  return Promise.resolve(value).finally(() => takeTurn(context));
}

/** Calls `work` when the request has nothing else to do, so that a loader has all its keys by then. */
export function whenIdle(context: Context, work: () => void): void {
  paceOf(context).add(work, true);
}

export async function paced<Result>(context: Context, work: Pausable<Result>): Promise<Result> {
  for (;;) {
    await takeTurn(context);
    const step = work.next();
    if (step.done) return step.value;
  }
}

export async function mapPaced<Item, Result>(
  context: Context,
  items: readonly Item[],
  compute: (item: Item) => Result,
): Promise<Result[]> {
  const results: Result[] = [];
  for (const item of items) results.push(await takeTurn(context).then(() => compute(item)));
  return results;
}

import { type Context, createContext } from '../context.ts';
import { runs } from '../lookups.ts';
import type { RunRow } from '../scenarios/runs.ts';
import { runEvents } from './forecasting.ts';

/** In case a notification is lost. */
const POLL_MS = 2000;

/** The run's present state, then each change until it ends, is deleted, or the caller loses sight of it. */
export async function watchRun(context: Context, id: string): Promise<AsyncIterableIterator<RunRow>> {
  const events = await runEvents(context.service);
  let shown = await runs.require(context, id, ['id']);
  let isFirst = true;
  let isClosed = false;
  // The run may have changed since it was read.
  let isStale = true;
  let wake = (): void => {};
  const onChange = (): void => {
    isStale = true;
    wake();
  };

  async function nextChange(): Promise<RunRow | null> {
    events.on(id, onChange);
    const poll = setInterval(onChange, POLL_MS);
    try {
      while (!isClosed) {
        if (!isStale) await new Promise<void>((resolve) => (wake = resolve));
        isStale = false;
        // While the database is away, the run is as it was.
        const run = await runs.find(createContext(context.service, context.caller), id).catch(() => shown);
        if (run?.status !== shown.status || run.progress !== shown.progress) return run;
      }
      return null;
    } finally {
      clearInterval(poll);
      events.off(id, onChange);
      isStale = true;
    }
  }

  // Not a generator, whose `return` would wait for the next change before it let go.
  const changes: AsyncIterableIterator<RunRow> = {
    [Symbol.asyncIterator]: () => changes,
    async next() {
      const run = isFirst ? shown : shown.endedAt ? null : await nextChange();
      isFirst = false;
      return run ? { done: false, value: (shown = run) } : { done: true, value: undefined };
    },
    return() {
      isClosed = true;
      wake();
      return Promise.resolve({ done: true, value: undefined });
    },
  };
  return changes;
}

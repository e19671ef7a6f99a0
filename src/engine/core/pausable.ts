/** A long computation that yields wherever it may be paused, so that a server can answer others meanwhile. */
export type Pausable<Result> = Generator<void, Result, void>;

export function withoutPause<Result>(work: Pausable<Result>): Result {
  for (;;) {
    const step = work.next();
    if (step.done) return step.value;
  }
}

/** Whose work it is. A request's Context is one. */
export interface Owner {
  readonly caller: { readonly id: string };
  /** Once it is aborted, work that has not begun fails at once, with its reason. */
  readonly signal?: AbortSignal;
}

interface Waiting {
  /** When the owner's next piece should start, if its caller has other work waiting too. */
  due: number;
  readonly pieces: Set<(isAdmitted: boolean) => void>;
  readonly cancel: () => void;
}

interface Line {
  readonly id: string;
  running: number;
  lastServed: number;
  readonly owners: Map<Owner, Waiting>;
}

/**
 * Shares something scarce, such as threads. Callers take turns, however much each has queued. Among one caller's
 * requests, each waits as long as it has already been served, so a small one overtakes and a large one never starves.
 */
export class FairQueue {
  private readonly lines = new Map<string, Line>();
  private readonly servedMs = new WeakMap<Owner, number>();
  private running = 0;
  private admissions = 0;

  /** Of the `places`, one caller may hold `share` at a time. */
  constructor(
    private readonly places: number,
    private readonly share = places,
  ) {}

  async run<Result>(owner: Owner, work: () => PromiseLike<Result>): Promise<Result> {
    owner.signal?.throwIfAborted();
    const line = this.lineOf(owner);
    const isAdmitted = await new Promise<boolean>((settle) => {
      this.waitingOf(line, owner).pieces.add(settle);
      this.admit();
    });
    if (!isAdmitted) throw owner.signal?.reason;
    const start = performance.now();
    try {
      owner.signal?.throwIfAborted();
      return await work();
    } finally {
      this.servedMs.set(owner, (this.servedMs.get(owner) ?? 0) + performance.now() - start);
      this.running--;
      line.running--;
      this.dropIfEmpty(line);
      this.admit();
    }
  }

  private admit(): void {
    while (this.running < this.places) {
      const ready = [...this.lines.values()].filter(
        (line) => line.owners.size > 0 && line.running < this.share,
      );
      if (ready.length === 0) return;
      const line = least(ready, ({ lastServed }) => lastServed);
      const [owner, waiting] = least([...line.owners], ([, { due }]) => due);
      const [settle] = waiting.pieces;
      settle(true);
      waiting.pieces.delete(settle);
      waiting.due = this.dueOf(owner);
      line.lastServed = ++this.admissions;
      line.running++;
      this.running++;
      if (waiting.pieces.size === 0) waiting.cancel();
    }
  }

  /** A newcomer goes before the caller that was served last, but after those that have waited longer. */
  private lineOf({ caller: { id } }: Owner): Line {
    const line = this.lines.get(id) ?? {
      id,
      running: 0,
      lastServed: this.admissions - 0.5,
      owners: new Map(),
    };
    this.lines.set(id, line);
    return line;
  }

  private waitingOf(line: Line, owner: Owner): Waiting {
    const known = line.owners.get(owner);
    if (known) return known;
    const pieces: Waiting['pieces'] = new Set();
    const cancel = (): void => {
      pieces.forEach((settle) => settle(false));
      owner.signal?.removeEventListener('abort', cancel);
      line.owners.delete(owner);
      this.dropIfEmpty(line);
    };
    const waiting = { due: this.dueOf(owner), pieces, cancel };
    line.owners.set(owner, waiting);
    owner.signal?.addEventListener('abort', cancel);
    return waiting;
  }

  private dropIfEmpty(line: Line): void {
    if (line.running === 0 && line.owners.size === 0) this.lines.delete(line.id);
  }

  private dueOf(owner: Owner): number {
    return performance.now() + (this.servedMs.get(owner) ?? 0);
  }
}

function least<Item>(items: readonly Item[], rank: (item: Item) => number): Item {
  return items.reduce((best, item) => (rank(item) < rank(best) ? item : best));
}

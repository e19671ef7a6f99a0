/** Whose work it is. A request's Context is one. */
export interface Owner {
  readonly caller: { readonly id: string };
  /** Once it is aborted, work that has not begun fails with its reason. */
  readonly signal?: AbortSignal;
}

interface Waiting {
  /** When the owner's next piece should start, if its caller has other work waiting too. */
  due: number;
  /** Those before `next` have been admitted. Shifting a long array would copy it. */
  readonly pieces: (() => void)[];
  next: number;
}

interface Line {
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
    const { id } = owner.caller;
    const line: Line = this.lines.get(id) ?? { running: 0, lastServed: 0, owners: new Map() };
    const waiting = line.owners.get(owner) ?? { due: this.dueOf(owner), pieces: [], next: 0 };
    this.lines.set(id, line);
    line.owners.set(owner, waiting);
    await new Promise<void>((admit) => {
      waiting.pieces.push(admit);
      this.admit();
    });
    const start = performance.now();
    try {
      owner.signal?.throwIfAborted();
      return await work();
    } finally {
      this.servedMs.set(owner, (this.servedMs.get(owner) ?? 0) + performance.now() - start);
      this.running--;
      if (--line.running === 0 && line.owners.size === 0) this.lines.delete(id);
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
      waiting.pieces[waiting.next++]();
      waiting.due = this.dueOf(owner);
      if (waiting.next === waiting.pieces.length) line.owners.delete(owner);
      line.lastServed = ++this.admissions;
      line.running++;
      this.running++;
    }
  }

  private dueOf(owner: Owner): number {
    return performance.now() + (this.servedMs.get(owner) ?? 0);
  }
}

function least<Item>(items: readonly Item[], rank: (item: Item) => number): Item {
  return items.reduce((best, item) => (rank(item) < rank(best) ? item : best));
}

/** One published or independently computed figure beside ours. */
export interface Figure {
  readonly name: string;
  readonly published: number;
  readonly ours: number;
  /** Absent for a figure that is only shown. A relative tolerance is a fraction of `published`. */
  readonly tolerance?: { readonly absolute: number } | { readonly relative: number };
  /** Decimal places of `published` and `ours`. By default, enough to see the tolerance. */
  readonly digits?: number;
}

export interface Section {
  readonly title: string;
  /** Markdown: the source of the published figures, the method, and whatever was tuned. */
  readonly note?: string;
  /** Paths within the data folder. If one is absent, the section is skipped. */
  readonly needs?: readonly string[];
  /** `read` gives the bytes of a file that `needs` lists. */
  readonly figures: (read: (path: string) => Buffer) => readonly Figure[] | Promise<readonly Figure[]>;
}

/** The default export of each file in suites/. The file's name is the suite's. */
export interface Suite {
  readonly title: string;
  /** Suites are printed by this number. */
  readonly order: number;
  readonly sections: readonly Section[];
}

export type Verdict = 'ok' | 'MISS' | 'shown';

/** A figure that is not a number misses, with or without a tolerance. */
export function verdictOf({ published, ours, tolerance }: Figure): Verdict {
  const gap = Math.abs(ours - published);
  if (!Number.isFinite(gap)) return 'MISS';
  if (!tolerance) return 'shown';
  const allowed = 'absolute' in tolerance ? tolerance.absolute : tolerance.relative * Math.abs(published);
  return gap <= allowed ? 'ok' : 'MISS';
}

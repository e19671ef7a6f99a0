import type { Evidence } from './evidence.ts';

/** Limits on `ours` itself, for a target such as "at least 88%". `published` is then only there to compare with. */
export type Bounds =
  | { readonly atLeast: number; readonly atMost?: number }
  | { readonly atLeast?: number; readonly atMost: number };

/** One published or independently computed figure beside ours. */
export interface Figure {
  readonly name: string;
  readonly published: number;
  readonly ours: number;
  /** Absent for a figure that is only shown. A relative tolerance is a fraction of `published`. */
  readonly tolerance?: { readonly absolute: number } | { readonly relative: number } | Bounds;
  /** For a gap, whose `published` is 0: the size of the values compared, which bounds the tolerance. */
  readonly scale?: number;
  /** The page has this row as well as the section's worst. */
  readonly featured?: boolean;
  /** Decimal places of `published` and `ours`. By default, enough to see the tolerance. */
  readonly digits?: number;
}

export interface Section {
  readonly title: string;
  /** Holds for every figure. Figures of another kind get a section of their own. */
  readonly evidence: Evidence;
  /** Markdown: why it is that kind of evidence. */
  readonly reason: string;
  /** Markdown: the source of the published figures, and the method. */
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

/** One line of a report: a name, and figures already put into words. */
export interface Result {
  readonly name: string;
  readonly measured: string;
  /** A ratio within this run, with the bound that it should keep. */
  readonly target?: { readonly ratio: number } & ({ readonly atMost: number } | { readonly atLeast: number });
}

/** The default export of each file in suites/. The file's name is the suite's. */
export interface Suite {
  readonly title: string;
  readonly run: () => Promise<Result[]>;
}

export interface Correction {
  /** The record in `files/` that holds the wrong result. */
  readonly file: string;
  readonly result: string;
  readonly reason: string;
  /** The right value of each field that changes. */
  readonly values: Readonly<Record<string, unknown>>;
}

/**
 * Released results that were wrong, and have been changed on purpose. A failing test prints the entry that
 * would accept its difference: check the new values, paste it here and give the reason.
 */
export const CORRECTIONS: readonly Correction[] = [
  {
    file: 'results-0.1.0.json',
    result: 'wrong: a lever in a blend',
    reason:
      'The solver set both sides of a blend, but an input sets only the first, so the value missed its target when it was passed back.',
    values: {
      value: 455414.354871,
    },
  },
  {
    file: 'results-0.1.0.json',
    result: 'wrong: a named component',
    reason: 'The package ignored componentId. W1 is 150,000 a year.',
    values: {
      net: 150000.0,
    },
  },
  {
    file: 'results-0.1.0.json',
    result: "wrong: Germany's base flow in a small country",
    reason: 'An inherited base flow is now scaled to a population of another size.',
    values: {
      emigration: 4691.2303489,
    },
  },
  {
    file: 'results-0.1.0.json',
    result: 'wrong: fertility that is clipped at zero',
    reason: 'Raising a negative rate to zero added births, so the total was not the one given.',
    values: {
      total: 0.6,
    },
  },
];

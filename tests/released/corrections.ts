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
export const CORRECTIONS: readonly Correction[] = [];

/** Something a result depends on that its reader should know. */
export interface Warning {
  readonly code: string;
  readonly message: string;
}

export interface WithWarnings<T> {
  readonly value: T;
  readonly warnings: readonly Warning[];
}

export function distinctWarnings(warnings: readonly Warning[]): Warning[] {
  return [...new Map(warnings.map((warning) => [warning.message, warning])).values()];
}

import { describeYears } from './years.ts';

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

interface YearWarning extends Warning {
  readonly text: string;
  readonly years: readonly number[];
}

/** Says which years a warning is about, in a way that `mergeYears` can combine. */
export function inYears<W extends Warning>(years: readonly number[], warning: W): W & YearWarning {
  const message = `${warning.message} ${years.length === 1 ? 'Year' : 'Years'}: ${describeYears(years)}.`;
  return { ...warning, text: warning.message, years, message };
}

/** One warning for all the years that it applies to, instead of one for each. */
export function mergeYears(warnings: readonly Warning[]): Warning[] {
  const merged = new Map<string, Warning | YearWarning>();
  for (const warning of warnings as readonly (Warning | YearWarning)[]) {
    if (!('years' in warning)) {
      merged.set(warning.message, warning);
      continue;
    }
    const earlier = merged.get(warning.text);
    const years = [...new Set([...(earlier && 'years' in earlier ? earlier.years : []), ...warning.years])];
    years.sort((a, b) => a - b);
    merged.set(warning.text, inYears(years, { ...warning, message: warning.text }));
  }
  return [...merged.values()];
}

import { SEVERITIES, type Severity, WARNING_CODES, type WarningCode } from './warning-codes.ts';
import { describeYears } from './years.ts';

export type WarningParam = string | number | boolean | null | readonly WarningParam[] | WarningParams;
export interface WarningParams {
  readonly [name: string]: WarningParam;
}

/** Something a result depends on that its reader should know. No computation reads one. */
export interface Warning {
  readonly code: string;
  readonly severity: Severity;
  readonly message: string;
  /** The message's values, for clients that translate. */
  readonly params: WarningParams;
}

export interface WithWarnings<T> {
  readonly value: T;
  readonly warnings: readonly Warning[];
}

export function warning(code: WarningCode, message: string, params: WarningParams = {}): Warning {
  return { code, severity: WARNING_CODES[code], message, params };
}

/** Equally severe ones keep their order. */
export function mostSevereFirst(warnings: readonly Warning[]): Warning[] {
  return warnings.toSorted((a, b) => SEVERITIES.indexOf(b.severity) - SEVERITIES.indexOf(a.severity));
}

/** Each message once, the most severe first. */
export function distinctWarnings(warnings: readonly Warning[]): Warning[] {
  return mostSevereFirst([...new Map(warnings.map((one) => [one.message, one])).values()]);
}

/** Says which years a warning is about, in a way that `mergeYears` can combine. */
export function inYears(years: readonly number[], plain: Warning): Warning {
  return {
    ...plain,
    message: plain.message + yearsSuffix(years),
    params: { ...plain.params, inYears: years },
  };
}

/** One warning for all the years that it applies to, instead of one for each. */
export function mergeYears(warnings: readonly Warning[]): Warning[] {
  const merged = new Map<string, { readonly plain: Warning; readonly years: number[] }>();
  for (const one of warnings) {
    const years = (one.params.inYears ?? []) as readonly number[];
    const message = one.message.slice(0, one.message.length - yearsSuffix(years).length);
    const all = merged.get(message)?.years ?? [];
    all.push(...years);
    merged.set(message, { plain: { ...one, message }, years: all });
  }
  return mostSevereFirst(
    [...merged.values()].map(({ plain, years }) =>
      years.length === 0
        ? plain
        : inYears(
            [...new Set(years)].sort((a, b) => a - b),
            plain,
          ),
    ),
  );
}

function yearsSuffix(years: readonly number[]): string {
  return years.length === 0 ? '' : ` ${years.length === 1 ? 'Year' : 'Years'}: ${describeYears(years)}.`;
}

import type { Sex } from '../sex.ts';
import type { Warning } from '../warning.ts';

/** Travels with the other warnings, and so reaches every result that rests on the table. */
interface LateStart extends Warning {
  readonly sex: Sex;
  readonly firstAge: number;
}

export function lateStart(sex: Sex, firstAge: number): LateStart {
  const message = `The life table for ${sex} starts at age ${firstAge}. Younger people take that age's mortality, and have no life expectancy.`;
  return { code: 'LIFE_TABLE_STARTS_LATE', message, sex, firstAge };
}

/** The lowest age at which a result with these warnings has a life table and a life expectancy. */
export function firstKnownAge(warnings: readonly Warning[], sex: Sex): number {
  return (warnings as readonly Partial<LateStart>[]).reduce(
    (highest, warning) => (warning.sex === sex ? Math.max(highest, warning.firstAge ?? 0) : highest),
    0,
  );
}

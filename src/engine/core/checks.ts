import { MAX_AGE } from './ages.ts';
import { type FieldPath, invalidInput, UserError } from './errors.ts';

export interface Range {
  readonly min: number;
  readonly max: number;
}

export const YEARS: Range = { min: 1000, max: 3000 };
export const AGES: Range = { min: 0, max: MAX_AGE };
export const FRACTION: Range = { min: 0, max: 1 };

export function clamp(value: number, min: number, max: number): number {
  return Math.max(min, Math.min(max, value));
}

/** An absent value passes each of these checks. */
export function checkNumber(field: FieldPath, value: number | null | undefined, range: Range): void {
  if (value == null || (value >= range.min && value <= range.max)) return;
  throw invalidInput(field, `${nameOf(field)} must be from ${range.min} to ${range.max}, but is ${value}.`);
}

export function checkInteger(field: FieldPath, value: number | null | undefined, range: Range): void {
  checkNumber(field, value, range);
  if (value == null || Number.isInteger(value)) return;
  throw invalidInput(field, `${nameOf(field)} must be a whole number, but is ${value}.`);
}

/** Checks two whole-number fields of `input` that bound a range, such as fromAge and toAge. */
export function checkBounds<Key extends string>(
  input: Readonly<Partial<Record<Key, number | null>>>,
  [fromKey, toKey]: readonly [Key, Key],
  range: Range,
): void {
  const from = input[fromKey];
  const to = input[toKey];
  checkInteger([fromKey], from, range);
  checkInteger([toKey], to, range);
  if (from != null && to != null && from > to) {
    throw invalidInput([fromKey], `${fromKey} (${from}) must not be above ${toKey} (${to}).`);
  }
}

export function checkLength(
  field: FieldPath,
  items: ArrayLike<unknown> | null | undefined,
  max: number,
): void {
  if (items == null || items.length <= max) return;
  const unit = typeof items === 'string' ? 'characters' : 'entries';
  const message = `${nameOf(field)} has ${items.length} ${unit}; the limit is ${max}.`;
  throw new UserError('LIMIT_EXCEEDED', field, message);
}

function nameOf(field: FieldPath): string {
  return field
    .map((part) => (typeof part === 'number' ? `[${part}]` : `.${part}`))
    .join('')
    .slice(1);
}

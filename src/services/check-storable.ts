import { invalidInput } from '../engine/core/index.ts';

/** Refuses what GraphQL lets through but nothing behind it can hold: infinities, NUL and half characters. */
export function checkStorable(value: unknown, path: string[] = []): void {
  if (typeof value === 'object' && value !== null) {
    for (const [key, inner] of Object.entries(value)) checkStorable(inner, [...path, key]);
    return;
  }
  const fault = faultOf(value);
  if (fault) throw invalidInput(path, `${path.findLast((part) => !/^\d/.test(part))} ${fault}.`);
}

function faultOf(value: unknown): string | undefined {
  if (typeof value === 'number' && !Number.isFinite(value)) return 'must be a finite number';
  if (typeof value !== 'string') return undefined;
  if (value.includes('\0')) return 'must not contain a NUL character';
  return value.isWellFormed() ? undefined : 'must not contain an unpaired surrogate';
}

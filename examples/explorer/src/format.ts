const COMPACT = new Intl.NumberFormat('en', {
  notation: 'compact',
  maximumSignificantDigits: 3,
  minimumSignificantDigits: 3,
});
const TICK = new Intl.NumberFormat('en', { notation: 'compact', maximumSignificantDigits: 4 });

/** Short, such as 74.7M, 2,024 or 1.47. */
export function compact(value: number | null | undefined): string {
  if (value == null) return '–';
  return Math.abs(value) >= 1000 && Math.abs(value) < 10_000 ? exact(value) : COMPACT.format(value);
}

export function signed(value: number): string {
  return value === 0 ? '0' : `${value > 0 ? '+' : '−'}${compact(Math.abs(value))}`;
}

export function tick(value: number | string): string {
  return TICK.format(Number(value));
}

export function exact(value: number): string {
  return value.toLocaleString('en', { maximumFractionDigits: Math.abs(value) < 1000 ? 2 : 0 });
}

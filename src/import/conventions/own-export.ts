import type { Frame } from '../layout/frame.ts';

/** The comments above our own exports describe a scenario in users' words, which must not be taken for titles. */
export function asOwnExport(frame: Frame): Frame | undefined {
  if (!/^"?#.*\bkohorte\b/i.test(frame.titles[0] ?? '')) return undefined;
  return {
    ...frame,
    titles: [],
    facts: { unit: 'ONE' },
    decimalMark: frame.delimiter === ';' ? 'COMMA' : 'POINT',
  };
}

import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { ROOT } from '../support/process.ts';

export const PAGES = ['README.md', ...readdirSync(join(ROOT, 'docs')).map((file) => `docs/${file}`)].filter(
  (page) => page.endsWith('.md'),
);

export function readPage(page: string) {
  return readFileSync(join(ROOT, page), 'utf8');
}

/** A page's fenced blocks. `info` is what follows the opening fence, such as "json variables". */
export function blocksOf(page: string) {
  return [...readPage(page).matchAll(/^```(.*)\n([\s\S]*?)^```$/gm)].map(([, info, text]) => ({
    info,
    text,
  }));
}

/** As a matcher: each number to the digits shown, and "…" for anything, also for the rest of a list. */
export function shown(value: unknown): unknown {
  if (value === '…') return expect.anything();
  if (typeof value === 'number') return expect.closeTo(value, String(value).split('.')[1]?.length ?? 0);
  if (typeof value !== 'object' || value === null) return value;
  if (Array.isArray(value) && value.at(-1) !== '…') return value.map(shown);
  const entries = Object.entries(Array.isArray(value) ? value.slice(0, -1) : value);
  const matchers = entries.map(([key, inner]) => [key, shown(inner)] as const);
  return {
    asymmetricMatch: (actual: Record<string, unknown>) =>
      matchers.every(([key, matcher]) => matches(actual?.[key], matcher)),
    toAsymmetricMatcher: () => JSON.stringify(value),
    $$typeof: Symbol.for('jest.asymmetricMatcher'),
  };
}

function matches(actual: unknown, matcher: unknown) {
  try {
    expect(actual).toEqual(matcher);
    return true;
  } catch {
    return false;
  }
}

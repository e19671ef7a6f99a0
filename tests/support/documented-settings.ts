import { blocksOf } from '../docs/blocks.ts';

/** The block of settings in docs/deploying.md that sets `name`. */
export function documentedSettings(name: string): Record<string, string> {
  const { text } = blocksOf('docs/deploying.md').find(
    ({ info, text }) => info === 'ini' && text.includes(name),
  )!;
  return Object.fromEntries(
    text
      .trim()
      .split('\n')
      .map((line) => line.split('=')),
  );
}

import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { ROOT } from '../../support/process.ts';
import type { Results } from '../records.ts';
import { runScript } from '../run-script.ts';

export const compute = (set: 'cases' | 'steps'): Promise<Results> => runScript('results/print.ts', set);

/** It is not exported from the package, and its file is free to move. */
export function engineVersion(): number {
  const folder = join(ROOT, 'dist/engine');
  for (const file of readdirSync(folder, { recursive: true, encoding: 'utf8' })) {
    if (!file.endsWith('.js')) continue;
    const match = /\bENGINE_VERSION = (\d+);/.exec(readFileSync(join(folder, file), 'utf8'));
    if (match) return Number(match[1]);
  }
  throw new Error('No module of the engine sets ENGINE_VERSION to a whole number.');
}

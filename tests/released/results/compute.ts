import { execFile } from 'node:child_process';
import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { promisify } from 'node:util';
import { ROOT } from '../../support/process.ts';
import type { Results } from '../records.ts';

/** In a process of its own, because Jest's sandbox slows numerical code. */
export async function compute(set: 'cases' | 'steps'): Promise<Results> {
  const args = ['--import', 'tsx', 'tests/released/results/print.ts', set];
  const { stdout } = await promisify(execFile)(process.execPath, args, { cwd: ROOT, maxBuffer: 2 ** 26 });
  return JSON.parse(stdout);
}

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

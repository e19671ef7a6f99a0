import { execFile } from 'node:child_process';
import { promisify } from 'node:util';
import { ROOT } from '../support/process.ts';

/** The JSON that a script of this folder prints. It runs outside Jest's sandbox, which slows heavy work. */
export async function runScript(script: string, ...args: string[]) {
  const command = ['--import', 'tsx', `tests/released/${script}`, ...args];
  const { stdout } = await promisify(execFile)(process.execPath, command, { cwd: ROOT, maxBuffer: 2 ** 26 });
  return JSON.parse(stdout);
}

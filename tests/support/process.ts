import { type ChildProcessByStdio, spawn } from 'node:child_process';
import { once } from 'node:events';
import { join } from 'node:path';
import type { Readable } from 'node:stream';
import { fileURLToPath } from 'node:url';

export const ROOT = fileURLToPath(new URL('../..', import.meta.url));

export type Environment = Record<string, string | undefined>;

/** A developer's own settings, above all DATABASE_URL, must not reach the processes under test. */
export const INHERITED = Object.fromEntries(
  Object.entries(process.env).filter(
    ([name]) => !/^(KOHORTE_|DATABASE_URL$|HOST$|PORT$|NODE_ENV$)/.test(name),
  ),
);

export const BUILT_MAIN = join(ROOT, 'dist/cli/main.js');
/** Jest names a quicker way to start the same code. See jest/quick-main.js. */
const MAIN = process.env.KOHORTE_TEST_MAIN ?? BUILT_MAIN;

/** For a process that lives for seconds: fewer collections, less optimising, and no helper threads for either. */
const SHORT_LIVED = [
  '--single-threaded',
  '--min-semi-space-size=32',
  '--max-semi-space-size=32',
  '--initial-old-space-size=256',
  // Later versions may not know this flag.
  ...(process.version.startsWith('v20.') ? ['--interrupt-budget=200000'] : []),
];

const IS_WINDOWS = process.platform === 'win32';
const SIGNAL_BY_MESSAGE = ['--import', new URL('signal-by-message.js', import.meta.url).href];

/** Node's arguments for the `kohorte` command. */
export function nodeArguments(main = MAIN) {
  return main.endsWith('quick-main.js') ? [...SHORT_LIVED, main] : [main];
}

/** Starts the built `kohorte` command. */
export function startProcess(args: string[], env: Environment = {}, main = MAIN) {
  const child = spawn(
    process.execPath,
    [...(IS_WINDOWS ? SIGNAL_BY_MESSAGE : []), ...nodeArguments(main), ...args],
    {
      env: { ...INHERITED, ...env },
      stdio: ['ignore', 'pipe', 'pipe', IS_WINDOWS ? 'ipc' : 'ignore'],
    },
  ) as ChildProcessByStdio<null, Readable, Readable>;
  const output = { stdout: '', stderr: '' };
  for (const stream of ['stdout', 'stderr'] as const) {
    child[stream].setEncoding('utf8').on('data', (text) => (output[stream] += text));
  }
  const kill = () => child.kill('SIGKILL');
  process.once('exit', kill);
  const exited = once(child, 'close').then(([code]) => {
    process.off('exit', kill);
    return { code: code as number | null, ...output };
  });
  const logs = () =>
    output.stdout
      .split('\n')
      .slice(0, -1)
      .map((line) => JSON.parse(line));
  return {
    pid: child.pid!,
    exited,
    output,
    logs,
    async waitForLog(matches: (entry: ReturnType<typeof JSON.parse>) => unknown) {
      for (;;) {
        const entry = logs().find(matches);
        if (entry) return entry;
        const hasEnded = await Promise.race([once(child.stdout, 'data').then(() => false), exited]);
        if (hasEnded) throw new Error(`kohorte ${args.join(' ')} ended: ${output.stderr}${output.stdout}`);
      }
    },
    stop(signal: NodeJS.Signals = 'SIGTERM') {
      if (child.connected && signal !== 'SIGKILL') child.send(signal);
      else child.kill(signal);
      return exited;
    },
  };
}

/** Runs a command to its end. */
export function runCommand(args: string[], env: Environment = {}) {
  return startProcess(args, env).exited;
}

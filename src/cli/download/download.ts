import { existsSync, mkdirSync, renameSync, statSync } from 'node:fs';
import { join } from 'node:path';
import { setTimeout } from 'node:timers/promises';
import pRetry from 'p-retry';
import lockfile from 'proper-lockfile';
import { CommandError } from '../common/command-error.ts';
import { type Progress, withProgress } from '../common/progress.ts';
import { diskError, onDisk } from '../import/on-disk.ts';
import { Draft, Failure, type Request, transfer } from './transfer.ts';

export interface Download extends Request {
  /** In the cache. */
  readonly name: string;
  /** Throws a Failure unless the file is whole, and is what was asked for. */
  readonly check: (path: string) => Promise<void> | void;
}

export interface DownloadOptions {
  readonly refresh?: boolean;
  readonly timeout: number;
  readonly retries: number;
}

const PAUSES = { minTimeout: 500, factor: 3, maxTimeout: 30_000 };
const LONGEST_WAIT_SECONDS = 120;

/** Returns the file's path in the cache, where it gets its name only once it has been checked. */
export async function download(file: Download, directory: string, options: DownloadOptions): Promise<string> {
  const target = join(directory, file.name);
  const isCached = (): boolean => !options.refresh && existsSync(target);
  if (isCached()) {
    console.error(`Using ${target}, downloaded on ${statSync(target).mtime.toISOString().slice(0, 10)}`);
    return target;
  }
  onDisk('write', directory, () => mkdirSync(directory, { recursive: true }));
  await withProgress(`Downloading ${file.url}`, async (progress) => {
    const unlock = await lock(target, progress);
    try {
      // Another command may have fetched it meanwhile.
      if (!isCached()) await persist(file, target, options, progress);
    } finally {
      await unlock().catch(() => {});
    }
  });
  return target;
}

/** Two commands must not write to one draft. The lock of one that was killed lapses in ten seconds. */
async function lock(target: string, { say }: Progress): Promise<() => Promise<void>> {
  for (let round = 0; ; round++) {
    try {
      // A lock is also lost when the machine sleeps. The check of the whole file then finds any harm.
      return await lockfile.lock(target, { realpath: false, onCompromised: () => {} });
    } catch (error) {
      if ((error as NodeJS.ErrnoException).code !== 'ELOCKED') throw diskError('write', target, error);
      if (round === 0) say('Waiting for another command that is downloading it.');
      await setTimeout(PAUSES.minTimeout);
    }
  }
}

async function persist(
  file: Download,
  target: string,
  options: DownloadOptions,
  progress: Progress,
): Promise<void> {
  const draft = new Draft(target, file.url);
  let furthest = draft.resumable()?.size ?? 0;
  const attempt = async (): Promise<void> => {
    try {
      await transfer(file, draft, options.timeout, progress);
    } catch (error) {
      // A try that got further than any before does not count, so a large file gets through a bad line.
      const size = draft.resumable()?.size ?? 0;
      if (!(error instanceof Failure) || size <= furthest) throw error;
      furthest = size;
      progress.say(`Resuming, as ${error.message}.`);
      return attempt();
    }
    try {
      await file.check(draft.path);
      onDisk('write', target, () => renameSync(draft.path, target));
    } finally {
      draft.discard();
    }
  };
  await pRetry(attempt, {
    ...PAUSES,
    retries: options.retries,
    async onFailedAttempt(error) {
      if (!(error instanceof Failure)) throw error;
      if (!error.isPassing || error.retriesLeft === 0) {
        const later = error.isPassing ? ' Run the command again later: what has arrived is kept.' : '';
        const advice = `${later} KOHORTE_MIRROR can name another address, or a folder with the files.`;
        throw new CommandError(`Cannot download ${file.url}: ${error.message}.${advice}`);
      }
      progress.say(`Trying again, as ${error.message}.`);
      await setTimeout(1000 * Math.min(error.waitSeconds, LONGEST_WAIT_SECONDS));
    },
  });
}

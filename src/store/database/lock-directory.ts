import { closeSync, mkdirSync, openSync } from 'node:fs';
import { createRequire } from 'node:module';
import { join } from 'node:path';
import { SetupError } from './database.ts';

export class DirectoryInUse extends SetupError {
  override readonly name = 'DirectoryInUse';
}

/** The operating system holds the lock, so it ends with the process and cannot go stale. Returns the release. */
export function lockDirectory(directory: string): () => void {
  // Pinned in package.json: version 1.6 crashes Node 20 as it loads.
  const { tryLock } = createRequire(import.meta.url)('fs-native-extensions') as {
    tryLock: (descriptor: number) => boolean;
  };
  const descriptor = openLockFile(directory);
  if (tryLock(descriptor)) return () => closeSync(descriptor);
  closeSync(descriptor);
  throw new DirectoryInUse(
    `KOHORTE_DATA_DIR (${directory}) is in use by another process. Stop that one, choose another directory, or set DATABASE_URL.`,
  );
}

function openLockFile(directory: string): number {
  try {
    mkdirSync(directory, { recursive: true, mode: 0o700 });
    return openSync(join(directory, 'lock'), 'a');
  } catch (error) {
    throw new SetupError(`KOHORTE_DATA_DIR cannot be written to: ${(error as Error).message}`);
  }
}

import { closeSync, mkdirSync, openSync } from 'node:fs';
import { createRequire } from 'node:module';
import { join } from 'node:path';
import { SetupError } from './database.ts';

export class DirectoryInUse extends SetupError {
  override readonly name = 'DirectoryInUse';
}

/** The operating system holds the lock, so it ends with the process and cannot go stale. Returns the release. */
export function lockDirectory(directory: string): () => void {
  const tryLock = loadAddon();
  const descriptor = openLockFile(directory);
  try {
    if (tryLock(descriptor)) return () => closeSync(descriptor);
  } catch (error) {
    closeSync(descriptor);
    throw new SetupError(
      `KOHORTE_DATA_DIR (${directory}) cannot be locked: ${(error as Error).message}. Choose a directory on a local disk, or set DATABASE_URL.`,
    );
  }
  closeSync(descriptor);
  throw new DirectoryInUse(
    `KOHORTE_DATA_DIR (${directory}) is in use by another process. Stop that one, choose another directory, or set DATABASE_URL.`,
  );
}

/** Two processes would ruin the database, and no lock made without the addon is safe across containers. */
function loadAddon(): (descriptor: number) => boolean {
  try {
    // Pinned in package.json: version 1.6 crashes Node 20 as it loads.
    const addon = createRequire(import.meta.url)('fs-native-extensions') as {
      tryLock: (descriptor: number) => boolean;
    };
    return addon.tryLock;
  } catch {
    throw new SetupError(
      'The embedded database needs a file lock, and fs-native-extensions has no build for this system (Alpine has none). Set DATABASE_URL, or use a system with glibc, such as Debian.',
    );
  }
}

function openLockFile(directory: string): number {
  try {
    mkdirSync(directory, { recursive: true, mode: 0o700 });
    // Windows locks only a file that is open for reading or writing, and appending counts as neither.
    return openSync(join(directory, 'lock'), 'a+');
  } catch (error) {
    throw new SetupError(`KOHORTE_DATA_DIR cannot be written to: ${(error as Error).message}`);
  }
}

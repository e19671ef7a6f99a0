import { readFileSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { SetupError } from '../store/database/database.ts';

// A running server locks the embedded database. These files tell commands where to find that server instead.

/** The second holds a secret, so only its owner may read it. */
const MODES = { address: 0o666, 'backup-address': 0o600 };
type Name = keyof typeof MODES;

/** Returns the way to remove it. */
export function writeAddress(dataDirectory: string, url: string, name: Name = 'address'): () => void {
  const file = join(dataDirectory, name);
  const remove = (): void => rmSync(file, { force: true });
  try {
    remove();
    writeFileSync(file, url, { flag: 'wx', mode: MODES[name] });
  } catch (error) {
    throw new SetupError(`KOHORTE_DATA_DIR cannot be written to: ${(error as Error).message}`);
  }
  return remove;
}

/** Undefined if there is none, or if this user may not read it. */
export function readAddress(dataDirectory: string, name: Name = 'address'): string | undefined {
  try {
    return readFileSync(join(dataDirectory, name), 'utf8');
  } catch {
    return undefined;
  }
}

import { existsSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';

// A running server locks the embedded database. This file tells commands where to find that server instead.

const fileIn = (dataDirectory: string): string => join(dataDirectory, 'address');

/** Returns the way to remove it. */
export function writeAddress(dataDirectory: string, url: string): () => void {
  writeFileSync(fileIn(dataDirectory), url);
  return () => rmSync(fileIn(dataDirectory), { force: true });
}

export function readAddress(dataDirectory: string): string | undefined {
  return existsSync(fileIn(dataDirectory)) ? readFileSync(fileIn(dataDirectory), 'utf8') : undefined;
}

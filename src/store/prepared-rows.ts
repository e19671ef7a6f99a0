import { existsSync, readdirSync, readFileSync, statSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { type BuiltInRows, builtInRows } from './built-in-rows.ts';
import { sha256 } from './sha256.ts';

/** As far above this file in dist/ as in src/. */
const DATA = fileURLToPath(new URL('../../data/', import.meta.url));
/** Beside the compiled code, so that it is removed whenever that changes. */
const PREPARED = new URL('prepared-rows.json', import.meta.url);

interface Prepared {
  readonly checksum: string;
  readonly rows: BuiltInRows;
}

/** The build calls it, so that a start need not parse data/ only to find that the database agrees. */
export function prepareRows(): void {
  writeFileSync(
    PREPARED,
    JSON.stringify({ checksum: checksumOfData(), rows: builtInRows() } satisfies Prepared),
  );
}

/** Nothing if data/ has changed since the build. */
export function readPreparedRows(): BuiltInRows | undefined {
  if (!existsSync(PREPARED)) return undefined;
  const { checksum, rows } = JSON.parse(readFileSync(PREPARED, 'utf8')) as Prepared;
  return checksum === checksumOfData() ? rows : undefined;
}

function checksumOfData(): string {
  const files = readdirSync(DATA, { recursive: true, encoding: 'utf8' })
    .filter((file) => statSync(join(DATA, file)).isFile())
    .sort();
  return sha256(...files.flatMap((file) => [file, readFileSync(join(DATA, file))]));
}

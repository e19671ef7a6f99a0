import { createHash } from 'node:crypto';
import { existsSync, mkdirSync, readdirSync, readFileSync, rmSync, statSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';

const STAMPS = '.cache/build';

export function filesIn(directory) {
  return readdirSync(directory, { recursive: true })
    .map((name) => join(directory, name).replaceAll('\\', '/'))
    .filter((path) => statSync(path).isFile())
    .sort();
}

/** Calls `make` unless `output` was made from these very inputs and options. */
export async function step(name, { inputs, options, output, make }) {
  const hash = createHash('sha256').update(JSON.stringify(options ?? null));
  for (const file of ['package-lock.json', ...filesIn('scripts/build'), ...inputs]) {
    hash.update(file).update(readFileSync(file));
  }
  const digest = hash.digest('hex');
  const stamp = join(STAMPS, name.replaceAll(' ', '-'));
  if (existsSync(output) && existsSync(stamp) && readFileSync(stamp, 'utf8') === digest) return;

  console.error(`Building ${name}`);
  rmSync(stamp, { force: true });
  await make(options);
  mkdirSync(STAMPS, { recursive: true });
  writeFileSync(stamp, digest);
}

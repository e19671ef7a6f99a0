import { appendFileSync, cpSync, rmSync, symlinkSync } from 'node:fs';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { builtInRows } from '../../src/store/built-in-rows.ts';
import { temporaryDirectory } from '../support/database.ts';
import { ROOT } from '../support/process.ts';

test('the rows that the build prepared are those of data/, and are ignored once that changes', async () => {
  const copy = temporaryDirectory();
  try {
    for (const name of ['data', 'dist', 'package.json'])
      cpSync(join(ROOT, name), join(copy, name), { recursive: true });
    symlinkSync(join(ROOT, 'node_modules'), join(copy, 'node_modules'), 'junction');
    const { readPreparedRows } = await import(pathToFileURL(join(copy, 'dist/store/prepared-rows.js')).href);
    expect(readPreparedRows()).toStrictEqual(builtInRows());

    appendFileSync(join(copy, 'data/families/de16.json'), ' ');
    expect(readPreparedRows()).toBeUndefined();
  } finally {
    rmSync(copy, { recursive: true });
  }
});

import { readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { gzipSync } from 'node:zlib';
import { buildSchema, findBreakingChanges } from 'graphql';
import { createDatabase, temporaryDirectory } from '../support/database.ts';
import { ROOT, runCommand } from '../support/process.ts';
import { startServer } from '../support/server.ts';
import { bareSchema, surface } from './surface.ts';

const FOLDER = join(ROOT, 'tests/released/files');
const read = (file: string) => readFileSync(join(FOLDER, file), 'utf8');

test('the schema has no breaking change', async () => {
  expect(findBreakingChanges(buildSchema(read('schema.graphql')), buildSchema(await bareSchema()))).toEqual(
    [],
  );
});

test('every export, setting, flag, migration and built-in id is still there', async () => {
  const present = await surface();
  expect(
    read('surface.txt')
      .trim()
      .split('\n')
      .filter((line) => !present.includes(line)),
  ).toEqual([]);
});

/** Math.exp and its kin may differ in their last bits between versions of Node. */
const toTenDigits = (value: unknown) =>
  JSON.parse(JSON.stringify(value), (_, inner) =>
    typeof inner === 'number' ? Number(inner.toPrecision(10)) : inner,
  );

test.each(readdirSync(FOLDER).filter((file) => file.endsWith('.jsonl')))(
  '%s restores, with the same results',
  async (file) => {
    const [database, directory] = [await createDatabase(), temporaryDirectory()];
    writeFileSync(join(directory, 'backup'), gzipSync(read(file)));
    expect(await runCommand(['restore', join(directory, 'backup')], database.env)).toMatchObject({ code: 0 });
    const server = await startServer({}, database);
    try {
      const { query, data } = JSON.parse(read(file.replace('.jsonl', '.answer.json')));
      expect(toTenDigits(await server.query(query))).toEqual(toTenDigits(data));
    } finally {
      await server.close();
      await database.remove();
      rmSync(directory, { recursive: true });
    }
  },
);

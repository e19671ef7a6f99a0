import { readFileSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { gunzipSync, gzipSync } from 'node:zlib';
import { EVERYTHING, saveEverything } from '../released/everything.ts';
import {
  createDatabase,
  embeddedDatabase,
  temporaryDirectory,
  type TestDatabase,
} from '../support/database.ts';
import { runCommand } from '../support/process.ts';
import { type TestServer, testServer } from '../support/server.ts';

const KEYS = { KOHORTE_API_KEYS: 'north:north:editor,south:south:editor' };
const directory = temporaryDirectory();
const file = join(directory, 'backup.jsonl.gz');
let [sourceDatabase, targetDatabase]: TestDatabase[] = [];
let [source, target]: TestServer[] = [];

// From the embedded database to whichever one the tests run on.
beforeAll(async () => {
  [sourceDatabase, targetDatabase] = [await embeddedDatabase(), await createDatabase()];
  [source, target] = [testServer(KEYS, sourceDatabase), testServer(KEYS, targetDatabase)];
});
afterAll(async () => {
  await Promise.all([source.close(), target.close()]);
  await Promise.all([sourceDatabase.remove(), targetDatabase.remove()]);
  rmSync(directory, { recursive: true });
});

function restore(bytes: Buffer) {
  writeFileSync(join(directory, 'other'), bytes);
  return runCommand(['restore', join(directory, 'other')], targetDatabase.env);
}

test('a backup carries everything that was saved, and is restored all or nothing', async () => {
  await source.start();
  const repeat = await saveEverything(source.as('north'));
  const saved = await source.as('north').query(EVERYTHING);
  const written = { code: 0, stdout: expect.stringContaining('2 scenarios') };
  expect(await runCommand(['backup', file], sourceDatabase.env)).toMatchObject(written);
  await source.stop();
  const direct = join(directory, 'direct.jsonl.gz');
  expect(await runCommand(['backup', direct], sourceDatabase.env)).toMatchObject(written);
  const rowsIn = (path: string) => gunzipSync(readFileSync(path)).toString().split('\n').slice(1);
  expect(rowsIn(direct)).toEqual(rowsIn(file));

  const backup = readFileSync(file);
  expect(await restore(backup.subarray(0, -40))).toMatchObject({
    code: 1,
    stderr: expect.stringContaining('Nothing was restored'),
  });
  // One more scenario, whose stored settings are not JSON, to see what becomes of an unexpected error.
  const damaged = [
    {
      table: 'AssumptionSet',
      rows: [
        {
          id: 'bad',
          datasetId: 'de',
          mortalityId: 'de16-L2',
          fertilityId: 'de16-G2',
          settings: 'internal detail',
        },
      ],
    },
    {
      table: 'Scenario',
      rows: [{ id: 'bad', team: 'south', name: 'Bad', searchText: '', tags: [], assumptionSetId: 'bad' }],
    },
  ];
  const text = gunzipSync(backup)
    .toString()
    .replace('{"end"', `${damaged.map((line) => `${JSON.stringify(line)}\n`).join('')}{"end"`);
  expect(await restore(gzipSync(text))).toMatchObject({ code: 0 });
  expect(await restore(backup)).toMatchObject({ code: 1, stderr: expect.stringContaining('already holds') });

  await target.start();
  expect(await target.as('north').query(EVERYTHING)).toEqual(saved);
  expect(await repeat(target.as('north'))).toBe(saved.scenarios.nodes.at(-1).id);
  const { scenarios } = await target.as('south').query('{ scenarios(builtIn: false) { nodes { name } } }');
  expect(scenarios.nodes).toEqual([{ name: 'Bad' }, { name: 'Shared' }]);
});

test('an unexpected error is logged and masked, over HTTP and WebSocket', async () => {
  const query = '{ scenario(id: "bad") { endYear } }';
  const socket = target.as('south').socket();
  const answers = [await target.as('south').send(query), (await socket.iterate({ query }).next()).value];
  await socket.dispose();
  for (const answer of answers) {
    expect(answer.errors).toMatchObject([
      { extensions: { code: 'INTERNAL_SERVER_ERROR' }, path: ['scenario', 'endYear'] },
    ]);
    expect(JSON.stringify(answer)).not.toMatch(/JSON|detail|\.js/);
  }
  expect(await target.process.waitForLog(({ level }) => level === 'error')).toMatchObject({
    requestId: expect.any(String),
    err: { name: 'SyntaxError' },
  });
});

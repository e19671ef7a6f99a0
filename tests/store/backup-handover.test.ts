import { randomBytes } from 'node:crypto';
import { once } from 'node:events';
import { cpSync, existsSync, readFileSync, rmSync, statSync } from 'node:fs';
import { get } from 'node:http';
import { join } from 'node:path';
import { buffer } from 'node:stream/consumers';
import { gunzipSync } from 'node:zlib';
import { pino } from 'pino';
import { embeddedDriver } from '../../dist/store/database/embedded.js';
import { embeddedDatabase, temporaryDirectory } from '../support/database.ts';
import { runCommand } from '../support/process.ts';
import { testServer } from '../support/server.ts';

const directory = temporaryDirectory();
// Longer than the path of a Unix socket may be.
const env = { KOHORTE_DATA_DIR: join(directory, 'long'.repeat(40)) };
const server = testServer({}, { env, remove: async () => {} });
const addressFile = join(env.KOHORTE_DATA_DIR, 'backup-address');
const address = () => readFileSync(addressFile, 'utf8');
const file = join(directory, 'backup.jsonl.gz');

beforeAll(async () => {
  const source = await embeddedDatabase();
  cpSync(source.env.KOHORTE_DATA_DIR, env.KOHORTE_DATA_DIR, { recursive: true });
  await source.remove();
  // More than the buffers of a connection hold.
  const database = await embeddedDriver(env.KOHORTE_DATA_DIR, pino());
  await database.query(
    `INSERT INTO "AssumptionSet" (id, "datasetId", "mortalityId", "fertilityId", settings)
     VALUES ('large', 'de', 'de16-L2', 'de16-G2', $1)`,
    [randomBytes(8e6).toString('base64')],
  );
  await database.close();
  await server.start();
});
afterAll(async () => {
  await server.close();
  rmSync(directory, { recursive: true });
});

test('a backup that nobody reads holds up no write, and stays the snapshot that it was', async () => {
  const before = await server.saveScenario();
  const [unread] = await once(get(address()), 'response');
  const after = await server.saveScenario();
  const text = gunzipSync(await buffer(unread)).toString();
  expect([text.includes(before), text.includes(after)]).toEqual([true, false]);
});

test("only the secret in the owner's file gives a backup", async () => {
  if (process.platform !== 'win32') expect(statSync(addressFile).mode & 0o777).toBe(0o600);
  const { origin, pathname } = new URL(address());
  for (const url of [origin, `${address().slice(0, -1)}x`, server.url + pathname])
    expect((await fetch(url)).status).toBe(404);
});

test('the command backs up through the server, and restore says to stop it', async () => {
  expect(await runCommand(['backup', file], env)).toMatchObject({
    code: 0,
    stdout: expect.stringContaining('2 scenarios'),
  });
  expect(await runCommand(['restore', file], env)).toMatchObject({
    code: 1,
    stderr: expect.stringMatching(/^error: .*Stop the server, restore, and start it again.\n$/),
  });
});

test('an unread backup does not keep the server from stopping', async () => {
  const [unread] = await once(get(address()), 'response');
  expect((await server.stop()).code).toBe(0);
  await expect(buffer(unread)).rejects.toThrow('aborted');
  expect(existsSync(addressFile)).toBe(false);
});

test('a server that cannot write its temporary file says so, and the older backup stays', async () => {
  const older = readFileSync(file);
  await server.start({ TMPDIR: join(directory, 'none'), TEMP: join(directory, 'none') });
  expect(await runCommand(['backup', file], env)).toMatchObject({
    code: 1,
    stderr: expect.stringMatching(/^error: .*TMPDIR.*\n$/),
  });
  expect(readFileSync(file).equals(older)).toBe(true);
});

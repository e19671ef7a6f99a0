import { on } from 'node:events';
import { setImmediate } from 'node:timers/promises';
import { Worker } from 'node:worker_threads';
import { pino } from 'pino';
// The built file, beside which the code of the database's thread lies.
import { joinDatabase, openDatabase } from '../../dist/store/database/open.js';
import type { Database } from '../../src/store/database/database.ts';
import { embeddedDatabase, type TestDatabase } from '../support/database.ts';

let directory: TestDatabase;
let database: Database;

beforeAll(async () => {
  directory = await embeddedDatabase();
  const options = { dataDirectory: directory.env.KOHORTE_DATA_DIR, databaseConnections: 1 };
  database = await openDatabase(options, pino(), () => {});
  await database.query('CREATE TABLE note (name text UNIQUE DEFERRABLE INITIALLY DEFERRED)');
});
beforeEach(() => database.query('DELETE FROM note'));
afterAll(async () => {
  await database.close();
  await directory.remove();
});

const notes = async () => (await database.query('SELECT name FROM note')).rows.map(({ name }) => name);

async function startThread(name: string, until: 'joined' | 'writing') {
  const link = database.link() as { port: never };
  const thread = new Worker(new URL('joining-thread.js', import.meta.url), {
    workerData: { link, name },
    transferList: [link.port],
  });
  for await (const [message] of on(thread, 'message')) if (message === until) break;
  return thread;
}

test('the event loop turns while a statement runs', async () => {
  let [isDone, turns] = [false, 0];
  const statement = database.query('SELECT count(*) FROM generate_series(1, 300000)');
  void statement.then(() => (isDone = true));
  for (; !isDone; turns++) await setImmediate();
  expect(turns).toBeGreaterThan(1);
});

test('a thread that is ended within or before its transaction leaves nothing, and the others go on', async () => {
  const writing = await startThread('writing', 'writing');
  const waiting = await startThread('waiting', 'joined');
  const write = database.query(`INSERT INTO note VALUES ('main')`);
  await waiting.terminate();
  await writing.terminate();
  await write;
  expect(await notes()).toEqual(['main']);
});

test('errors keep their meaning', async () => {
  const version = { scenarioId: 'none', version: 1, name: '', tags: [], assumptionSetId: 'none' };
  await expect(database.prisma.scenarioVersion.create({ data: version })).rejects.toMatchObject({
    code: 'P2003',
  });
  await expect(database.query('SELECT 1 / 0')).rejects.toMatchObject({ code: '22012' });
});

test('a commit that fails is not acknowledged', async () => {
  const twice = database.prisma.$transaction((db) => db.$executeRaw`INSERT INTO note VALUES ('a'), ('a')`);
  await expect(twice).rejects.toThrow('duplicate key');
  expect(await notes()).toEqual([]);
});

test('a script that fails within its own transaction does not spoil the connection', async () => {
  const script = database.query(`BEGIN; INSERT INTO note VALUES ('a'); SELECT 1 / 0; COMMIT`);
  await expect(script).rejects.toThrow('division by zero');
  expect(await notes()).toEqual([]);
});

test('a joined database hears notifications, and closing it leaves the database open', async () => {
  const joined = await joinDatabase(database.link(), pino(), () => {});
  const heard: string[] = [];
  await joined.listen('news', { onMessage: (text: string) => heard.push(text), onReconnect() {} });
  await database.query(`SELECT pg_notify('news', 'hello')`);
  await joined.query('SELECT 1');
  expect(heard).toEqual(['hello']);
  await joined.close();
  expect([await joined.isUp(), await database.isUp()]).toEqual([false, true]);
});

test('during a snapshot others read, and their writes wait until it ends', async () => {
  let writes: Promise<unknown>[] = [];
  const seen = await database.prisma.$transaction(
    async (db) => {
      writes = [
        database.query(`INSERT INTO note VALUES ('a')`),
        database.prisma.$executeRaw`INSERT INTO note VALUES ('b')`.then(),
        database.prisma.$transaction((other) => other.$executeRaw`INSERT INTO note VALUES ('c')`),
      ];
      await database.prisma.scenario.count();
      return [await notes(), await db.$queryRaw`SELECT name FROM note`];
    },
    { isolationLevel: 'RepeatableRead' },
  );
  await Promise.all(writes);
  expect(seen).toEqual([[], []]);
  expect((await notes()).sort()).toEqual(['a', 'b', 'c']);
});

test('a transaction that Prisma has stopped waiting for does not hold the database', async () => {
  await database.prisma.$transaction(async () => {
    const impatient = database.prisma.$transaction(async () => {}, { maxWait: 1 });
    await expect(impatient).rejects.toMatchObject({ code: 'P2028' });
  });
  expect(await database.prisma.$transaction((db) => db.$executeRaw`INSERT INTO note VALUES ('a')`)).toBe(1);
});

import { readdirSync, rmSync, writeFileSync } from 'node:fs';
import { getPriority } from 'node:os';
import { join } from 'node:path';
import { startRun, waitForRun } from '../api/forecast/operations.ts';
import { temporaryDirectory } from '../support/database.ts';
import { startServer, type TestServer } from '../support/server.ts';

/** Runs `code` first in each of the server's threads. */
function inThreads(code: string) {
  const module = `import { existsSync } from 'node:fs'; import { isMainThread } from 'node:worker_threads'; if (!isMainThread) { ${code} }`;
  return { NODE_OPTIONS: `--import=data:text/javascript,${encodeURIComponent(module)}` };
}

const LARGE_QUERY = `{ __typename ${' '.repeat(70_000)} }`;

let server: TestServer;
afterEach(() => server.close());

const onLinux = process.platform === 'linux' && getPriority() < 10 ? test : test.skip;

onLinux.each([
  ['linux', 2],
  ['darwin', 0],
])('on %s, %i threads lower their priority, and the process keeps its own', async (platform, lowered) => {
  server = await startServer({
    KOHORTE_WORKER_THREADS: '1',
    ...inThreads(`Object.defineProperty(process, 'platform', { value: '${platform}' });`),
  });
  await server.simulate({ scenarioId: 'de2004-stochastic', paths: 10 });
  await server.query(LARGE_QUERY);
  const { pid } = server.process;
  const priorities = readdirSync(`/proc/${pid}/task`).map((thread) => getPriority(Number(thread)));
  expect([getPriority(pid), priorities.filter((priority) => priority === 10).length]).toEqual([
    getPriority(),
    lowered,
  ]);
});

test('threads that cannot start leave the server up, and their work is taken up again', async () => {
  const directory = temporaryDirectory();
  const flag = join(directory, 'broken');
  server = await startServer({
    KOHORTE_CHUNK_TIMEOUT_SECONDS: '2',
    ...inThreads(`if (existsSync(${JSON.stringify(flag)})) throw new Error('broken');`),
  });
  writeFileSync(flag, '');
  expect((await server.send(LARGE_QUERY)).status).toBe(500);
  const create = (name: string) =>
    `${name}: scenarioCreate(input: { name: "${name}", assumptions: { basedOn: "de16-G2-L2-W2" } }) { userErrors { code } }`;
  expect((await server.error(`mutation { ${create('first')} ${create('second')} }`)).message).toMatch(
    /\. The mutation first was carried out\.$/,
  );
  const run = await startRun(server, { paths: 10 });
  await server.process.waitForLog(({ msg }) => msg.startsWith('A chunk failed'));
  rmSync(directory, { recursive: true });
  expect((await waitForRun(server, run.id)).status).toBe('SUCCEEDED');
  expect(await server.query(LARGE_QUERY)).toEqual({ __typename: 'Query' });
});

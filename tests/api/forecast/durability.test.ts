import { POSTGRES_URL, sql } from '../../support/database.ts';
import { runCommand, startProcess } from '../../support/process.ts';
import { useServer } from '../../support/server.ts';
import {
  POPULATION,
  populationFromEngine,
  readForecast,
  readRun,
  startRun,
  waitForRun,
} from './operations.ts';

/** Five chunks, or eleven where two workers must share them. */
const RUN = { paths: POSTGRES_URL ? 20_000 : 8_000, seed: 3 };
const QUICK_TO_RETRY = { KOHORTE_CHUNK_TIMEOUT_SECONDS: '2' };
const SUCCEEDED = { status: 'SUCCEEDED', progress: 1, error: null };

let expected;
beforeAll(() => {
  expected = populationFromEngine(RUN.paths, RUN.seed);
});

describe('one server', () => {
  const server = useServer({ ...QUICK_TO_RETRY, KOHORTE_WORKER_THREADS: '1' });

  test('after kill -9 in the middle, a run finishes once, with the same result on other threads', async () => {
    const { id } = await startRun(server, RUN);
    const before = await waitForRun(server, id, ({ progress }) => progress > 0);
    await server.stop('SIGKILL');
    expect(before.status).toBe('RUNNING');

    await server.start({ KOHORTE_WORKER_THREADS: '3' });
    expect(await waitForRun(server, id)).toMatchObject(SUCCEEDED);
    expect(await readForecast(server, id, POPULATION)).toEqual(expected);
    const { scenario } = await server.query('{ scenario(id: "de16-stochastic") { runs { totalCount } } }');
    expect(scenario.runs.totalCount).toBe(1);
    expect(await startRun(server, RUN)).toMatchObject({ ...SUCCEEDED, pathsReused: RUN.paths });
  });

  test('SIGTERM leaves a run for the next start, and pruned results are replayed to the same numbers', async () => {
    const [stored, { id }] = [
      await startRun(server, RUN),
      await startRun(server, { paths: 12_000, seed: 4 }),
    ];
    expect((await server.stop()).code).toBe(0);

    await server.start({ KOHORTE_FORECAST_CACHE_MB: '0', KOHORTE_WORKER_THREADS: '2' });
    expect(await waitForRun(server, id)).toMatchObject(SUCCEEDED);
    expect(await readForecast(server, stored.id, POPULATION)).toEqual(expected);
    expect((await startRun(server, RUN)).pathsReused).toBe(0);
  });
});

test('a worker refuses the embedded database', async () => {
  expect(await runCommand(['worker'])).toMatchObject({
    code: 1,
    stderr: expect.stringMatching(/needs DATABASE_URL/),
  });
});

(POSTGRES_URL ? describe : describe.skip)('workers beside a server that leaves the queue to them', () => {
  const server = useServer({ ...QUICK_TO_RETRY, KOHORTE_WORKER_THREADS: '0' });
  const workers = [];
  const inDatabase = (text: string) => sql(server.database.env.DATABASE_URL, text);
  const isChunk = (entry) => entry.msg === 'Finished a chunk';

  async function startWorker() {
    const env = {
      ...server.database.env,
      ...QUICK_TO_RETRY,
      KOHORTE_WORKER_THREADS: '1',
      KOHORTE_LOG_LEVEL: 'debug',
    };
    const worker = startProcess(['worker'], env);
    workers.push(worker);
    await worker.waitForLog((entry) => entry.threads);
    return worker;
  }
  afterEach(() => Promise.all(workers.splice(0).map((worker) => worker.stop('SIGKILL'))));

  test('share a run, which survives kill -9 of one and reports its progress through the server', async () => {
    const [doomed, survivor] = await Promise.all([startWorker(), startWorker()]);
    const { id } = await startRun(server, RUN);
    void doomed.waitForLog(isChunk).then(() => doomed.stop('SIGKILL'));
    const socket = server.socket();
    const events = [];
    for await (const { data } of socket.iterate({
      query: `subscription { runUpdated(id: "${id}") { status progress } }`,
    }))
      events.push(data.runUpdated);
    await socket.dispose();

    expect(events.filter(({ status }) => status === 'SUCCEEDED')).toEqual([events.at(-1)]);
    expect(events.filter(({ progress }) => progress > 0 && progress < 1).length).toBeGreaterThan(2);
    expect([doomed, survivor].map((worker) => worker.logs().some(isChunk))).toEqual([true, true]);
    expect(await readForecast(server, id, POPULATION)).toEqual(expected);
  });

  test('finish a run whose jobs are lost, and give up on one that keeps failing', async () => {
    const [lost, failing] = [
      await startRun(server, { paths: 10, seed: 5 }),
      await startRun(server, { paths: 10, seed: 6 }),
    ];
    await inDatabase(`DELETE FROM pgboss.job WHERE singleton_key = '${lost.id}'`);
    await inDatabase('UPDATE pgboss.job SET retry_count = 10');
    expect((await readRun(server, lost.id)).status).toBe('QUEUED');
    await startWorker();
    expect(await waitForRun(server, lost.id)).toMatchObject(SUCCEEDED);
    expect(await waitForRun(server, failing.id)).toMatchObject({
      status: 'FAILED',
      error: expect.stringMatching(/10 attempts/),
    });
  });

  test('carry on when their connections are cut in the middle of a run', async () => {
    const worker = await startWorker();
    const { id } = await startRun(server, { paths: 10_000, seed: 8 });
    await worker.waitForLog(isChunk);
    const socket = server.socket();
    const events = socket.iterate({ query: `subscription { runUpdated(id: "${id}") { status } }` });
    let last = (await events.next()).value;
    await inDatabase(
      'SELECT pg_terminate_backend(pid) FROM pg_stat_activity WHERE datname = current_database() AND pid <> pg_backend_pid()',
    );
    for await (const event of events) last = event;
    await socket.dispose();
    expect(last.data.runUpdated.status).toBe('SUCCEEDED');
    expect(await readForecast(server, id, POPULATION)).toEqual(populationFromEngine(10_000, 8));
  });
});

// Load with faults, on loopback and for a bounded time. Exits with 1 if anything was lost or doubled.
import { setTimeout } from 'node:timers/promises';
import { Command, InvalidArgumentError } from 'commander';
import { embeddedDatabase, postgresDatabase } from '../../tests/support/database.ts';
import { freePort, startPostgres } from '../../tests/support/postgres-server.ts';
import { startProcess } from '../../tests/support/process.ts';
import { testServer, type TestServer } from '../../tests/support/server.ts';
import { megabytes, ms, quantile } from '../measure.ts';
import { Traffic } from './traffic.ts';

const CLIENTS = 50;
const EMBEDDED_KILLS = 5;
const QUEUE_WAIT_SECONDS = 90;
/** The last quarter's memory against the quarter before. */
const MAX_MEMORY_GROWTH = 1.1;
const SETTINGS = { KOHORTE_RATE_LIMIT: '0', KOHORTE_STEP_CACHE_MB: '32' };

const { seconds } = new Command('npm run load --')
  .option(
    '--seconds <count>',
    'how long PostgreSQL is under load',
    (text) => {
      if (Number(text) >= 20 && Number(text) <= 1_800) return Number(text);
      throw new InvalidArgumentError('It must be from 20 to 1800.');
    },
    120,
  )
  .parse()
  .opts<{ seconds: number }>();

async function report(title: string, traffic: Traffic, elapsedMs: number, server: TestServer): Promise<void> {
  const { ledger, latencies, retries } = traffic;
  for (
    let waited = 0;
    waited < QUEUE_WAIT_SECONDS && (await server.metric('kohorte_queue_runs')) > 0;
    waited++
  )
    await setTimeout(1_000);
  const faults = [...traffic.faults, ...(await ledger.audit(server))];
  console.log(`\n${title}`);
  console.log(
    `  ${Math.round(latencies.length / (elapsedMs / 1000))} requests a second, p50 ${ms(quantile(latencies, 0.5))}, p99 ${ms(quantile(latencies, 0.99))}`,
  );
  console.log(
    `  ${ledger.writes} acknowledged writes, ${ledger.simulations.size} of them simulations; ${retries} retries; ${faults.length} faults`,
  );
  for (const fault of faults.slice(0, 20)) console.log(`  FAULT ${fault}`);
  const causes = server.process.logs().filter(({ level }) => level === 'error');
  for (const { msg, err } of causes.slice(0, 3)) console.log(`  LOGGED ${msg}: ${err?.message}`);
  if (faults.length > 0) process.exitCode = 1;
}

function reportMemory(samples: number[]): void {
  const quarter = Math.floor(samples.length / 4);
  const medians = [0, 1, 2, 3].map((index) =>
    quantile(samples.slice(index * quarter, (index + 1) * quarter), 0.5),
  );
  const levelsOff = medians[3] <= medians[2] * MAX_MEMORY_GROWTH;
  console.log(
    `  Memory of the instance that was not killed, by quarter: ${medians.map(megabytes).join(', ')}${levelsOff ? '' : ' (FAULT: still growing)'}`,
  );
  if (!levelsOff) process.exitCode = 1;
}

async function onPostgres(): Promise<void> {
  const postgres = await startPostgres();
  const database = await postgresDatabase(postgres.url);
  const [steady, victim] = [
    testServer(SETTINGS, database),
    testServer({ ...SETTINGS, PORT: `${await freePort()}` }, database),
  ];
  const worker = startProcess(['worker'], { ...SETTINGS, ...database.env });
  const memory: number[] = [];
  const sampler = setInterval(
    () =>
      steady.metric('process_resident_memory_bytes').then(
        (bytes) => memory.push(bytes),
        () => {},
      ),
    1_000,
  );
  try {
    await Promise.all([steady.start(), victim.start(), worker.waitForLog(({ msg }) => /ready/.test(msg))]);
    const traffic = new Traffic([steady, victim]);
    const start = performance.now();
    const until = (share: number) =>
      setTimeout(Math.max(0, start + share * seconds * 1000 - performance.now()));
    traffic.start(CLIENTS);
    await until(0.2);
    await victim.stop('SIGKILL');
    await victim.start();
    await until(0.4);
    await postgres.crash();
    await setTimeout(2_000);
    await postgres.start();
    await until(1);
    clearInterval(sampler);
    await traffic.stop();
    await report(
      `PostgreSQL: two instances and a worker, ${CLIENTS} clients, one kill -9 and one database crash`,
      traffic,
      performance.now() - start,
      steady,
    );
    reportMemory(memory);
  } finally {
    clearInterval(sampler);
    await Promise.all([steady.close(), victim.close(), worker.stop('SIGKILL')]);
    await postgres.remove();
  }
}

async function onEmbedded(): Promise<void> {
  const database = await embeddedDatabase();
  const server = testServer({ ...SETTINGS, PORT: `${await freePort()}` }, database);
  try {
    await server.start();
    const traffic = new Traffic([server]);
    const start = performance.now();
    traffic.start(CLIENTS);
    for (let kill = 0; kill < EMBEDDED_KILLS; kill++) {
      await setTimeout(4_000 + Math.random() * 2_000);
      await server.stop('SIGKILL');
      await server.start();
    }
    await traffic.stop();
    await report(
      `Embedded: ${CLIENTS} clients, kill -9 ${EMBEDDED_KILLS} times`,
      traffic,
      performance.now() - start,
      server,
    );
  } finally {
    await server.close();
    await database.remove();
  }
}

await onPostgres();
await onEmbedded();

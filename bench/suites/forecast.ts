import { execFile } from 'node:child_process';
import { existsSync } from 'node:fs';
import { setTimeout } from 'node:timers/promises';
import { fileURLToPath } from 'node:url';
import { promisify } from 'node:util';
import { readForecast, readRun, startRun } from '../../tests/api/forecast/operations.ts';
import { csvFilesOf, inventedCountry } from '../../tests/engine/models/invented-country.ts';
import { startServer, type TestServer } from '../../tests/support/server.ts';
import { megabytes, ms, quantile, timeMs } from '../measure.ts';
import type { Result, Suite } from '../suite.ts';

/** Not part of the project. Without it, the comparison is left out. */
const BASELINE = fileURLToPath(new URL('../../../shared/baselines/monte_carlo.py', import.meta.url));
const PYTHONS = ['python3', '/usr/bin/python3'];
const [PATHS, MANY_PATHS] = [5000, 50_000];
const [WARM_UP, ROUNDS] = [2, 7];

/** What the baseline computes. */
const BANDS = bands(
  'kind: POPULATION',
  'kind: BIRTHS',
  'kind: OLD_AGE_DEPENDENCY, retirementAge: 65',
  'kind: LIFE_EXPECTANCY, sex: MALE',
  'kind: LIFE_EXPECTANCY, sex: FEMALE',
);
const PENSION = bands('kind: CONTRIBUTION_RATE, pension: { monthlyPension: 1200, annualWage: 50000 }');

function bands(...indicators: string[]): string {
  const quantiles = [0.025, 0.5, 0.975]
    .map((p, index) => `q${index}: quantile(p: ${p}) { values }`)
    .join(' ');
  return indicators
    .map((fields, index) => `d${index}: distribution(indicator: { ${fields} }) { ${quantiles} }`)
    .join(' ');
}

/** The baseline's own figure, which leaves out its start-up. */
async function baselineMs(): Promise<number | null> {
  for (const python of existsSync(BASELINE) ? PYTHONS : []) {
    const result = await promisify(execFile)(python, [BASELINE, `${PATHS}`]).catch(() => null);
    if (result) return 1000 * Number(result.stdout);
  }
  return null;
}

let lastSeed = 0;

interface RunOptions {
  readonly seed?: number;
  readonly scenarioId?: string;
  readonly onStart?: (id: string) => void;
}

/** From the mutation to having read the quantiles. */
async function forecast(
  server: TestServer,
  paths: number,
  { seed = ++lastSeed, scenarioId = 'de2004-stochastic', onStart }: RunOptions = {},
) {
  const socket = server.socket();
  let id = '';
  const time = await timeMs(async () => {
    ({ id } = await startRun(server, { scenarioId, paths, seed }));
    onStart?.(id);
    let status;
    const query = `subscription { runUpdated(id: "${id}") { status } }`;
    for await (const { data } of socket.iterate<{ runUpdated: { status: string } }>({ query }))
      status = data?.runUpdated.status;
    if (status !== 'SUCCEEDED') throw new Error(`The run ended as ${status}.`);
    await readForecast(server, id, BANDS);
  });
  await socket.dispose();
  return { id, time };
}

async function besideBaseline(server: TestServer): Promise<{ results: Result[]; median: number }> {
  // Sent as soon as the server logs that it is ready, as its first request.
  const first = await forecast(server, PATHS);
  for (let round = 1; round < WARM_UP; round++) await forecast(server, PATHS);
  const [ours, theirs]: number[][] = [[], []];
  for (let round = 0; round < ROUNDS; round++) {
    ours.push((await forecast(server, PATHS)).time);
    const time = await baselineMs();
    if (time) theirs.push(time);
  }
  const [median, baseline] = [ours, theirs].map((times) => quantile(times, 0.5));
  const { id, time: repeated } = await forecast(server, PATHS, { seed: lastSeed });
  const results = [
    {
      name: 'NumPy baseline, 5,000 paths',
      measured: baseline ? ms(baseline) : 'needs monte_carlo.py and NumPy',
    },
    {
      name: '5,000 paths with a new seed, and how many times faster that is',
      measured: ms(median),
      ...(baseline && { target: { ratio: baseline / median, atLeast: 6 } }),
    },
    {
      name: 'The first run after a start, which starts the threads, and how many times faster that is',
      measured: ms(first.time),
      ...(baseline && { target: { ratio: baseline / first.time, atLeast: 3 } }),
    },
    { name: 'A repeated run', measured: ms(repeated) },
    {
      name: 'Replaying for a contribution rate',
      measured: ms(await timeMs(() => readForecast(server, id, PENSION))),
    },
  ];
  return { results, median };
}

/** Over 70 years, as the paper's replica is, from a history of 25 single years. */
async function automatic(server: TestServer): Promise<Result[]> {
  const files = csvFilesOf(inventedCountry());
  const { dataset } = await server.mutate('datasetImport', { name: 'Invented', files }, 'dataset { id }');
  const [known, fresh, replica]: number[][] = [[], [], []];
  for (let round = -WARM_UP; round < ROUNDS; round++) {
    // Another year is left out each time, so that the models are fitted again.
    const model = { automatic: { excludeYears: [2005 + round] } };
    const assumptions = {
      datasetId: dataset.id,
      endYear: 2089,
      mortality: model,
      fertility: model,
      migration: model,
    };
    const scenarioId = await server.saveScenario(assumptions);
    for (const [times, options] of [
      [fresh, { scenarioId }],
      [known, { scenarioId }],
      [replica, {}],
    ] as const) {
      const { time } = await forecast(server, PATHS, options);
      if (round >= 0) times.push(time);
    }
  }
  const unit = quantile(replica, 0.5);
  return Object.entries({ 'a new seed': known, 'a new scenario': fresh }).map(([name, times]) => ({
    name: `An automatic forecast with ${name}, over the time of de2004-stochastic`,
    measured: `${ms(quantile(times, 0.5))} against ${ms(unit)}`,
    target: { ratio: quantile(times, 0.5) / unit, atMost: 1.5 },
  }));
}

async function largeRun(server: TestServer, smallMs: number): Promise<Result[]> {
  const waits: number[] = [];
  let [memory, isRunning] = [0, true];
  let probing;
  const probe = async (id: string): Promise<void> => {
    while (isRunning) {
      waits.push(
        await timeMs(() => readRun(server, id, 'progress projection { population { at(year: 2050) } }')),
      );
      if (waits.length % 5 === 0)
        memory = Math.max(memory, await server.metric('process_resident_memory_bytes'));
      await setTimeout(25);
    }
  };
  const { time } = await forecast(server, MANY_PATHS, { onStart: (id) => void (probing = probe(id)) });
  isRunning = false;
  await probing;
  memory = Math.max(memory, await server.metric('process_resident_memory_bytes'));
  const slowest = Math.max(...waits);
  return [
    {
      name: '50,000 paths, over ten times the time of 5,000',
      measured: ms(time),
      target: { ratio: time / (10 * smallMs), atMost: 1.25 },
    },
    {
      name: 'Peak resident memory, over 1 GB',
      measured: megabytes(memory),
      target: { ratio: memory / 1e9, atMost: 1 },
    },
    {
      name: 'A small query meanwhile: median and slowest, over 100 ms',
      measured: `${ms(quantile(waits, 0.5))}, ${ms(slowest)}`,
      target: { ratio: slowest / 100, atMost: 1 },
    },
  ];
}

export default {
  title: 'Monte Carlo runs of de2004-stochastic, from the mutation to the quantiles of five indicators',
  async run() {
    const server = await startServer();
    try {
      const { results, median } = await besideBaseline(server);
      return [...results, ...(await largeRun(server, median)), ...(await automatic(server))];
    } finally {
      await server.close();
    }
  },
} satisfies Suite;

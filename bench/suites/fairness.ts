import { setTimeout } from 'node:timers/promises';
import type { Client } from '../../tests/support/client.ts';
import type { TestDatabase } from '../../tests/support/database.ts';
import { generateQueries, type World } from '../../tests/support/generate-queries.ts';
import { startServer, type TestServer } from '../../tests/support/server.ts';
import { aliases, importHistory, manyZones, saveWordy, times } from '../../tests/support/workload.ts';
import { onBothDatabases } from '../databases.ts';
import { startProbe } from '../fairness/probe.ts';
import { megabytes, ms, quantile, timeMs } from '../measure.ts';
import type { Result, Suite } from '../suite.ts';

const TARGET_MS = 100;
const GENERATED = { count: 300, seed: 20_261_224, aliases: 200 };
const ENVIRONMENT = {
  KOHORTE_API_KEYS: 'heavy:north:editor,light:south:editor',
  NODE_OPTIONS: '--max-old-space-size=1024',
};
const PROJECT =
  'query ($assumptions: AssumptionsInput!) { project(assumptions: $assumptions) { population { values } } }';

/** Reads an answer without keeping or parsing it. Returns its status. */
async function ask(client: Client, query: string, variables?: object, signal?: AbortSignal): Promise<number> {
  const body = JSON.stringify({ query, variables });
  const response = await client.request('/graphql', {
    method: 'POST',
    headers: { 'content-type': 'application/json' },
    body,
    signal,
  });
  await response.body?.pipeTo(new WritableStream());
  return response.status;
}

async function prepare(client: Client) {
  await saveWordy(client, 500);
  const datasetId = await importHistory(client, 100);
  const window = { fromYear: 1921, toYear: 2020 };
  const fitted = { datasetId, mortality: { leeCarter: window, leeCarterOptions: { estimator: 'POISSON' } } };
  const trend = { datasetId, mortality: { trend: { ...window, fromYear: 1951 } } };
  const few = await manyZones(client, 8);
  const { scenarios } = await client.query('{ scenarios(tag: "de16", first: 40) { nodes { id } } }');
  const assumptions = [
    fitted,
    trend,
    few,
    { basedOn: 'de16-G2-L2-W2', endYear: 2170 },
    { basedOn: 'demo-canton-reference' },
  ];
  const saved = await Promise.all(assumptions.map((own) => client.saveScenario(own)));
  const world: World = {
    scenarios: [...saved, ...scenarios.nodes.map(({ id }: { id: string }) => id)].slice(0, 12),
    datasets: ['de', 'demo-canton', datasetId, few.datasetId],
    runs: [await client.simulate({ scenarioId: 'de2004-stochastic', paths: 2_000 })],
    assumptions,
  };
  return { world, fitted };
}

function heavyLoads(client: Client, { world, fitted }: Awaited<ReturnType<typeof prepare>>) {
  const forty = (fields: string) => () =>
    ask(client, `{ scenarios(first: 40, builtIn: true) { nodes { ${fields} } } }`);
  let zones: object;
  let scenarioId: string;
  return {
    '500 long descriptions under 100 aliases': () =>
      ask(client, `{ scenarios(first: 500) { nodes { ${aliases(100, 'description')} } } }`),
    '200 life tables of 40 scenarios': forty(
      aliases(200, 'dataset { lifeTable(year: 2024, sex: MALE) { ex } }'),
    ),
    '200 annuities of 40 scenarios': forty(
      `projection { lifeTable(year: 2040, sex: MALE) { ${aliases(200, 'annuityValue(interestRate: 0.02, paymentsPerYear: 12)')} } }`,
    ),
    '200 exports of 40 scenarios': forty(aliases(200, 'exportJson')),
    '200 searches': () =>
      ask(client, `{ ${times(200, (index) => `a${index}: scenarios(search: "x${index}") { totalCount }`)} }`),
    'A Lee-Carter fit to 100 years': () =>
      ask(client, PROJECT, {
        assumptions: {
          ...fitted,
          mortality: { ...fitted.mortality, leeCarter: { fromYear: 1922, toYear: 2020 } },
        },
      }),
    '50 comparisons at once': () =>
      Promise.all(
        Array.from({ length: 50 }, (_, index) =>
          ask(
            client,
            `{ compare(scenarioIds: ${JSON.stringify(world.scenarios.slice(5))}) { attribution(indicator: { kind: POPULATION }, year: ${2025 + (index % 40)}) { total } } }`,
          ),
        ),
      ),
    'Importing 2,300 zones': async () => void (zones = await manyZones(client, 2_300)),
    'Projecting them': () => ask(client, PROJECT, { assumptions: zones }),
    'Saving, exporting and importing them as a scenario file': async () => {
      scenarioId = await client.saveScenario({
        ...zones,
        endYear: 2030,
        migration: { uncertainty: { phi: 0.5, sigma: 100 } },
      });
      const json = await (await client.request(`/export/scenario.json?scenario=${scenarioId}`)).text();
      await client.mutate('scenarioImport', { json }, 'scenario { id }');
    },
    'Simulating them': () => client.simulate({ scenarioId, paths: 4 }),
  };
}

async function generated(client: Client, world: World): Promise<void> {
  const queries = generateQueries(world, GENERATED.seed, GENERATED.aliases);
  for (let count = 0; count < GENERATED.count; count++) {
    const { query, variables } = queries.next().value!;
    // A client that gives up is part of the load.
    await ask(client, query, variables, AbortSignal.timeout(3_000)).catch(() => {});
  }
}

/** Another team's replay, alone, beside 32 of the first team, and after that team has left. */
async function replays(server: TestServer): Promise<Result[]> {
  const [heavy, light] = [server.as('heavy'), server.as('light')];
  const runOf = (client: Client, paths: number) =>
    client.simulate({ scenarioId: 'de2004-stochastic', paths, seed: paths });
  const [large, small] = [await runOf(heavy, 40_000), await runOf(light, 5_000)];
  const read = (client: Client, run: string, ages: number[], signal?: AbortSignal) =>
    ask(
      client,
      `{ run(id: "${run}") { forecast { ${ages.map((age) => `a${age}: distribution(indicator: { kind: LIFE_EXPECTANCY, sex: MALE, age: ${age} }) { mean { values } }`).join(' ')} } } }`,
      {},
      signal,
    );
  await read(light, small, [1]);
  const alone = await timeMs(() => read(light, small, [2]));
  const leave = new AbortController();
  const ages = Array.from({ length: 32 }, (_, index) => 10 + index);
  const long = read(heavy, large, ages, leave.signal).catch(() => {});
  await setTimeout(500);
  const beside = await timeMs(() => read(light, small, [3]));
  leave.abort();
  await long;
  const after = await timeMs(() => read(light, small, [4]));
  return [
    {
      name: `A replay beside another team's 32, against ${ms(alone)} alone`,
      measured: ms(beside),
      target: { ratio: beside / alone, atMost: 3 },
    },
    {
      name: 'The same, once that team has left',
      measured: ms(after),
      target: { ratio: after / alone, atMost: 1.5 },
    },
  ];
}

async function measure(database: TestDatabase): Promise<Result[]> {
  const server = await startServer(ENVIRONMENT, database);
  const probe = startProbe(server.url, 'light');
  try {
    const client = server.as('heavy');
    const prepared = await prepare(client);
    const loads = {
      Nothing: () => setTimeout(2_000),
      [`${GENERATED.count} generated queries`]: () => generated(client, prepared.world),
      ...heavyLoads(client, prepared),
    };
    const results: Result[] = [];
    for (const [name, load] of Object.entries(loads)) {
      await probe.take();
      let outcome: unknown;
      const time = await timeMs(async () => (outcome = await load()));
      const statuses = [...new Set([outcome].flat())].filter((status) => typeof status === 'number');
      const { computed, listed } = await probe.take();
      const [all, longest] = [[...computed, ...listed], Math.max(...computed, ...listed)];
      results.push({
        name: `${name} (${[ms(time), ...statuses].join(', status ')})`,
        measured: `median ${ms(quantile(all, 0.5))}; longest ${ms(Math.max(...computed))}, and ${ms(Math.max(...listed))} with the database; ${all.filter((wait) => wait > TARGET_MS).length} of ${all.length} too slow`,
        target: { ratio: longest / TARGET_MS, atMost: 1 },
      });
    }
    const memory = await client.metric('process_resident_memory_bytes');
    return [
      ...results,
      { name: 'Resident memory after all that', measured: megabytes(memory) },
      ...(await replays(server)),
    ];
  } finally {
    probe.stop();
    await server.close();
  }
}

export default {
  title: `Another team's small queries, as a share of ${TARGET_MS} ms, while one team asks for`,
  run: () => onBothDatabases(measure),
} satisfies Suite;

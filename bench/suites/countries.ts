import type { ObservedData } from '../../src/engine/data/index.ts';
import { chooseIndicator, seriesOf } from '../../src/engine/indicators/index.ts';
import { type Projection, sumProjections } from '../../src/engine/population/index.ts';
import { type AssumptionChanges, newAssumptions, project } from '../../src/engine/projection/index.ts';
import { readDataset } from '../../src/import/read-dataset.ts';
import { importFiles, inventedProspects } from '../../tests/support/invented-prospects.ts';
import { startServer, type TestServer } from '../../tests/support/server.ts';
import { freshGermanProjection } from '../fresh-germany.ts';
import { cpuMs, medianMs, ms, timeMs } from '../measure.ts';
import type { Result, Suite } from '../suite.ts';

const [SUMMED, LOADED] = [201, 237];
const [MAX_FOR_ONE, MAX_FOR_SUM] = [50, 1000];
/** "No slower", with room for what two equal servers differ by. */
const MAX_SLOWING = 1.2;

const [PUBLISHED, AUTOMATIC] = [{ published: true }, { automatic: {} }];
const RESIDUAL = { mortality: PUBLISHED, fertility: PUBLISHED, migration: { residual: true } };
const VARIANTS = {
  'published, with residual migration': RESIDUAL,
  'published, with migration as totals': { ...RESIDUAL, migration: { observed: true } },
  automatic: { mortality: AUTOMATIC, fertility: AUTOMATIC, migration: AUTOMATIC },
};
const INDICATORS = [
  { kind: 'POPULATION' },
  { kind: 'TOTAL_FERTILITY_RATE' },
  { kind: 'LIFE_EXPECTANCY' },
] as const;

/** As large as a country of wpp2019: five-year ages and periods from 1950 to 2100. */
const filesOf = (index: number) =>
  inventedProspects({
    firstYear: 1950,
    thousands: 100 + 10 * index,
    fertility: 2 + (index % 9) / 4,
    mortality: 1 + (index % 7) / 4,
  }).files;

const to2100 = (data: ObservedData, changes: AssumptionChanges): Projection =>
  project(newAssumptions(data, { ...changes, baseYear: 2020, endYear: 2100 }));

async function inEngine(): Promise<Result[]> {
  const countries: ObservedData[] = [];
  for (let index = 0; index < SUMMED; index++) countries.push((await readDataset(filesOf(index))).data);
  // A copy of a dataset shares nothing that was derived from it.
  const firsts = Object.entries(VARIANTS).map(([name, changes]) => [
    `A first projection to 2100, ${name}`,
    (round: number) => to2100({ ...countries[round] }, changes).warnings,
  ]);
  const { fresh, ...times } = await medianMs<string>(
    { fresh: freshGermanProjection, ...Object.fromEntries(firsts) },
    { rounds: 40, warmUp: 20, clock: cpuMs },
  );
  // The warm-up prepares the countries. Each round then projects them all again, and reads their sum.
  const { sum } = await medianMs(
    {
      sum() {
        const all = sumProjections(
          Object.fromEntries(countries.map((data, index) => [index, to2100(data, RESIDUAL)])),
        );
        return INDICATORS.map((indicator) => seriesOf(all, chooseIndicator(indicator)));
      },
    },
    { rounds: 5, warmUp: 1, clock: cpuMs },
  );
  const against = (name: string, time: number, atMost: number): Result => ({
    name,
    measured: ms(time),
    target: { ratio: time / fresh, atMost },
  });
  return [
    { name: 'A fresh German projection, in the engine', measured: ms(fresh) },
    ...Object.entries(times).map(([name, time]) => against(name, time, MAX_FOR_ONE)),
    against(`The sum of ${SUMMED} prepared countries`, sum, MAX_FOR_SUM),
  ];
}

/** Saves each country's dataset and its five scenarios, and returns the published ones. */
async function load(server: TestServer, from: number, under: number): Promise<string[]> {
  const ids: string[] = [];
  for (let index = from; index < under; index++) {
    const datasetId = await importFiles(server, `Country ${index}`, filesOf(index));
    const input = { datasetId, baseYear: 2020, published: true, paths: 0 };
    ids.push((await server.mutate('datasetProject', input, 'published { id }')).published.id);
  }
  return ids;
}

async function withMany(few: TestServer, many: TestServer): Promise<Result[]> {
  // Enough for a full page, so that both servers give answers of one size.
  await load(few, 0, 20);
  const ids = await load(many, 0, LOADED);
  const compared = async (
    name: string,
    task: (server: TestServer) => Promise<unknown>,
    rounds: number,
    warmUp: number,
  ): Promise<Result> => {
    const times = await medianMs({ few: () => task(few), many: () => task(many) }, { rounds, warmUp });
    return {
      name: `${name}, with ${LOADED} countries and with 20`,
      measured: `${ms(times.many)} and ${ms(times.few)}`,
      target: { ratio: times.many / times.few, atMost: MAX_SLOWING },
    };
  };
  const results = [
    await compared('Stopping and starting', (server) => server.stop().then(() => server.start()), 5, 1),
    await compared(
      'A page of scenarios',
      (server) => server.query('{ scenarios { totalCount nodes { id name dataset { name } } } }'),
      60,
      20,
    ),
    await compared(
      'A page of datasets',
      (server) => server.query('{ datasets { totalCount nodes { id name source } } }'),
      60,
      20,
    ),
  ];
  const SUM =
    'query ($ids: [ID!]!) { aggregate(scenarioIds: $ids) { population { values } lifeExpectancy(sex: MALE) { values } } }';
  const [first, again] = [
    await timeMs(() => many.query(SUM, { ids })),
    await timeMs(() => many.query(SUM, { ids })),
  ];
  return [
    ...results,
    {
      name: `\`aggregate\` of ${LOADED} over HTTP, after a start and again`,
      measured: `${ms(first)} and ${ms(again)}`,
    },
  ];
}

async function run(): Promise<Result[]> {
  const engine = await inEngine();
  const [few, many] = [await startServer(), await startServer()];
  return [...engine, ...(await withMany(few, many).finally(() => Promise.all([few.close(), many.close()])))];
}

export default { title: 'Countries', run } satisfies Suite;

import { setFlagsFromString } from 'node:v8';
import { runInNewContext } from 'node:vm';
import type { ObservedData } from '../../src/engine/data/index.ts';
import { builtInAssumptions, project, type Projection } from '../../src/index.ts';
import { startServer } from '../../tests/support/server.ts';
import { medianMs, megabytes, ms } from '../measure.ts';
import { manyZones } from '../regional/many-zones.ts';
import type { Result, Suite } from '../suite.ts';

const [FEW, MANY] = [60, 600];
/** Linear, with a fifth to spare for the processor's caches. */
const LINEAR = 1.2 * (MANY / FEW);
const REFERENCE = builtInAssumptions('demo-canton-reference');

setFlagsFromString('--expose-gc');
const collectGarbage = runInNewContext('gc') as () => void;

function projectZones(data: ObservedData): Projection {
  return project({ ...REFERENCE, data, migration: { spec: { observed: true }, data } });
}

async function bytesInUse(): Promise<number> {
  // A typed array's memory is given back only after the collection that finds it dead.
  for (let round = 0; round < 2; round++) {
    collectGarbage();
    await new Promise((resolve) => setTimeout(resolve, 50));
  }
  const { heapUsed, arrayBuffers } = process.memoryUsage();
  return heapUsed + arrayBuffers;
}

async function bytesKept(data: ObservedData): Promise<number> {
  const before = await bytesInUse();
  const held = [projectZones({ ...data })];
  const after = await bytesInUse();
  held.pop();
  return after - before;
}

async function engine(): Promise<Result[]> {
  const [few, many] = [manyZones(FEW), manyZones(MANY)];
  // A copy of the dataset has no estimates yet.
  const times = await medianMs(
    {
      few: () => projectZones(few),
      many: () => projectZones(many),
      fewFirst: () => projectZones({ ...few }),
      manyFirst: () => projectZones({ ...many }),
    },
    { rounds: 5, warmUp: 1 },
  );
  const bytes = { few: await bytesKept(few), many: await bytesKept(many) };
  const pair = (name: string, small: number, large: number, format: (value: number) => string): Result => ({
    name: `${name}: ${FEW} and ${MANY} zones`,
    measured: `${format(small)} and ${format(large)}`,
    target: { ratio: large / small, atMost: LINEAR },
  });
  return [
    pair('30 years', times.few, times.many, ms),
    pair('The same, first estimating factors and keys from 4 years', times.fewFirst, times.manyFirst, ms),
    pair('Memory that a projection keeps', bytes.few, bytes.many, megabytes),
  ];
}

function asCsv({ tables }: ObservedData): string {
  const rows = tables
    .filter(({ measure, year }) => measure === 'POPULATION' && year === REFERENCE.baseYear)
    .flatMap(({ year, region, nationality, sex, values }) =>
      Array.from(values, (count, age) =>
        [year, region, nationality, sex, age === 100 ? '100+' : age, count].join(),
      ),
    );
  return ['year,zone,nationality,sex,age,population', ...rows].join('\n');
}

async function overHttp(): Promise<Result[]> {
  const server = await startServer();
  try {
    const files = [
      { name: 'zones.csv', contentBase64: Buffer.from(asCsv(manyZones(FEW))).toString('base64') },
    ];
    const { dataset, userErrors } = await server.mutate(
      'datasetImport',
      { name: 'Zones', files },
      'dataset { id }',
    );
    if (!dataset) throw new Error(`The zones were refused: ${JSON.stringify(userErrors)}`);
    const ask = (fields: string, factor: number): Promise<unknown> =>
      server.query(
        `query ($assumptions: AssumptionsInput!) { project(assumptions: $assumptions) { ${fields} } }`,
        {
          assumptions: {
            basedOn: 'demo-canton-reference',
            datasetId: dataset.id,
            adjustments: [{ target: 'FERTILITY', factor }],
          },
        },
      );
    const [whole, parts] = [
      'population { values }',
      'breakdown { name projection { population { values } } }',
    ];
    const times = await medianMs(
      { whole: (round) => ask(whole, 1 + round / 100), parts: (round) => ask(parts, 2 + round / 100) },
      { rounds: 9, warmUp: 3 },
    );
    const statements = async (fields: string, factor: number): Promise<number> => {
      const before = await server.metric('kohorte_sql_statements_total');
      await ask(fields, factor);
      return (await server.metric('kohorte_sql_statements_total')) - before;
    };
    const counts = [await statements(whole, 3), await statements(parts, 4)];
    return [
      {
        name: `Over HTTP, new assumptions: the whole, and a breakdown into ${FEW} zones`,
        measured: `${ms(times.whole)} and ${ms(times.parts)}`,
        target: { ratio: times.parts / times.whole, atMost: 2 },
      },
      {
        name: 'Their SQL statements',
        measured: counts.join(' and '),
        target: { ratio: counts[1] / counts[0], atMost: 1 },
      },
    ];
  } finally {
    await server.close();
  }
}

export default {
  title: 'Regional projections',
  run: async () => [...(await engine()), ...(await overHttp())],
} satisfies Suite;

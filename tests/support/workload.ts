// Objects that are costly to read, for the tests and the benchmark of fairness.
import { tables } from '../released/results/invented.ts';
import type { Client } from './client.ts';

export const times = (count: number, text: (index: number) => string) =>
  Array.from({ length: count }, (_, index) => text(index)).join(' ');

export const aliases = (count: number, field: string) => times(count, (index) => `a${index}: ${field}`);

const csvFile = (lines: string[], hints = {}) => ({
  name: 'invented.csv',
  contentBase64: Buffer.from(lines.join('\n')).toString('base64'),
  ...hints,
});

async function importFiles(client: Client, name: string, files: object[]): Promise<string> {
  const { dataset, userErrors } = await client.mutate('datasetImport', { name, files }, 'dataset { id }');
  if (!dataset) throw new Error(`Not imported: ${JSON.stringify(userErrors)}`);
  return dataset.id;
}

/** An invented country with these years up to 2020. Returns the dataset's id. */
export function importHistory(client: Client, yearCount: number) {
  const years = Array.from({ length: yearCount }, (_, index) => 2021 - yearCount + index);
  const files = (['POPULATION', 'DEATHS', 'EXPOSURE', 'FERTILITY_RATE'] as const).map((measure) => {
    const rows = tables(measure, years).flatMap(({ year, sex, ages, values }) =>
      ages.map((age, at) => [year, sex, age, values[at]].join()),
    );
    return csvFile(['year,sex,age,value', ...rows], { measure });
  });
  return importFiles(client, 'History', files);
}

/** Assumptions for the demo canton's rates on this many invented zones. */
export async function manyZones(client: Client, count: number) {
  const { scenario } = await client.query('{ scenario(id: "demo-canton-reference") { baseYear } }');
  const rows = ['year,zone,nationality,sex,age,population'];
  for (let zone = 1; zone <= count; zone++)
    for (const people of ['NATIONAL,M', 'NATIONAL,F', 'FOREIGN,M', 'FOREIGN,F'])
      for (let age = 0; age <= 100; age++)
        rows.push(
          [scenario.baseYear, `Z${zone}`, people, age === 100 ? '100+' : age, (120 - age + zone) % 90].join(),
        );
  return { basedOn: 'demo-canton-reference', datasetId: await importFiles(client, 'Zones', [csvFile(rows)]) };
}

/** Saves scenarios with the longest description allowed, under the tag "wordy". */
export async function saveWordy(client: Client, count: number) {
  const input = {
    name: 'Wordy',
    description: 'ä'.repeat(10_000),
    tags: ['wordy'],
    assumptions: { basedOn: 'de16-G2-L2-W2' },
  };
  for (let saved = 0; saved < count; saved += 100) {
    const fields = aliases(Math.min(100, count - saved), 'scenarioCreate(input: $input) { scenario { id } }');
    await client.query(`mutation ($input: ScenarioCreateInput!) { ${fields} }`, { input });
  }
}

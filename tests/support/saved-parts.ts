import { randomUUID } from 'node:crypto';
import type { Client } from './client.ts';

/** Imports a population with fertility rates, under a name of its own, and returns its id. */
export async function importTown(client: Client, input: object = {}): Promise<string> {
  const files = Object.entries({
    'people.csv': 'year,sex,age,population\n2024,male,0,5\n2024,female,0,6\n',
    'births.csv': 'year,age,fertility rate\n2024,25,0.2\n2024,26,0.2\n2024,27,0.2\n',
  }).map(([name, text]) => ({ name, contentBase64: btoa(text) }));
  const { dataset, userErrors } = await client.mutate(
    'datasetImport',
    { name: randomUUID(), files, ...input },
    'dataset { id }',
  );
  if (!dataset) throw new Error(`Not imported: ${JSON.stringify(userErrors)}`);
  return dataset.id;
}

/** Saves a fertility component, perhaps blended with another, and returns its id. */
export async function saveComponent(client: Client, input: object = {}, blendWith?: string): Promise<string> {
  const fertility = {
    totalFertilityRate: [{ year: 2024, value: 1.5 }],
    ...(blendWith && { blend: { componentId: blendWith, weight: 0.5 } }),
  };
  const { component, userErrors } = await client.mutate(
    'componentCreate',
    { name: 'Part', datasetId: 'de', fertility, ...input },
    'component { id }',
  );
  if (!component) throw new Error(`Not saved: ${JSON.stringify(userErrors)}`);
  return component.id;
}

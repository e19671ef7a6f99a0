import type { GraphQLSchema } from 'graphql';
import { invalidInput, within } from '../../../engine/core/index.ts';
import { type ComponentField, overrideSettings, type Settings } from '../../../engine/projection/index.ts';
import { insertComponents } from '../../../store/components.ts';
import type { Context } from '../../context.ts';
import { COMPONENT_KINDS } from '../../definitions.ts';
import { createOnce, type Prepared } from '../../idempotency.ts';
import { checkLabels } from '../../labels.ts';
import { scenarios } from '../../lookups.ts';
import { projectCharged } from '../../projections/project.ts';
import { readInput } from '../../read-input.ts';
import { prepareScenario, type ScenarioRow } from '../../scenarios/scenarios.ts';
import type { ComponentEntry, ScenarioDocument } from './document-format.ts';
import { importComponent, type ImportedComponent } from './import-components.ts';
import { type DatasetFinder, importDataset, type ImportedDataset } from './import-datasets.ts';
import { parseDocument } from './parse.ts';

export interface ScenarioImportInput {
  readonly json: string;
  readonly name?: string | null;
  readonly shared?: boolean | null;
  readonly idempotencyKey?: string | null;
}

/** All or nothing. The file's assumptions are held to `schema`'s input types. */
export async function importScenario(
  context: Context,
  schema: GraphQLSchema,
  input: ScenarioImportInput,
): Promise<ScenarioRow> {
  context.budget.needsThread();
  checkLabels(input);
  const prepare = async (): Promise<Prepared<ScenarioRow>[]> => [
    await within(['json'], () => prepareImport(context, schema, parseDocument(input.json), input)),
  ];
  const [row] = await createOnce(context, {
    operation: 'scenarioImport',
    input,
    results: scenarios,
    prepare,
  });
  return row;
}

async function prepareImport(
  context: Context,
  schema: GraphQLSchema,
  document: ScenarioDocument,
  { name, shared }: ScenarioImportInput,
): Promise<Prepared<ScenarioRow>> {
  const settings = within(['settings'], () => checkedSettings(schema, document));
  const datasets = await importDatasets(context, schema, document);
  const datasetAt: DatasetFinder = (key) => datasets.get(key) ?? throwUnknownKey();
  const { id: datasetId, data } = datasetAt(document.dataset);
  const scope = { context, schema, datasetAt, dataset: document.dataset };
  const part = (field: ComponentField, entries: readonly ComponentEntry[]): Promise<ImportedComponent> =>
    within([field], () => importComponent(scope, COMPONENT_KINDS[field], entries));
  const mortality = await part('mortality', document.mortality);
  const fertility = await part('fertility', document.fertility);
  const migration = document.migration && (await part('migration', document.migration));

  // Projects once, so that nothing is saved that cannot be projected.
  projectCharged(context, {
    ...settings,
    data,
    mortality: mortality.component,
    fertility: fertility.component,
    migration: migration && migration.component,
  });

  const scenario = await prepareScenario(
    context,
    { ...document, name: name ?? document.name, shared },
    {
      datasetId,
      settings,
      mortality: mortality.definition,
      fertility: fertility.definition,
      migration: migration && migration.definition,
    },
  );
  return {
    id: scenario.id,
    async write(db) {
      for (const dataset of datasets.values()) await dataset.write?.(db);
      await insertComponents(
        db,
        [mortality, fertility, migration].flatMap((one) => one?.rows ?? []),
      );
      return scenario.write(db);
    },
  };
}

function checkedSettings(schema: GraphQLSchema, { settings }: ScenarioDocument): Settings {
  const given = readInput<Settings>(schema, 'AssumptionsInput', settings);
  return overrideSettings(given, { adjustments: given.adjustments ?? [] });
}

async function importDatasets(
  context: Context,
  schema: GraphQLSchema,
  document: ScenarioDocument,
): Promise<Map<string, ImportedDataset>> {
  const datasets = new Map<string, ImportedDataset>();
  for (const [index, entry] of document.datasets.entries()) {
    if (datasets.has(entry.key)) throw invalidInput(['datasets', index, 'key'], 'Two datasets have one key.');
    datasets.set(entry.key, await within(['datasets', index], () => importDataset(context, schema, entry)));
  }
  return datasets;
}

function throwUnknownKey(): never {
  throw invalidInput(['dataset'], "dataset must be the key of one of the file's datasets.");
}

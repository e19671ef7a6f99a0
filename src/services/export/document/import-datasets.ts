import type { GraphQLSchema } from 'graphql';
import { invalidInput, within } from '../../../engine/core/index.ts';
import { checkTableUnits, checkUnits, type ObservedData } from '../../../engine/data/index.ts';
import { findEqualDataset, packData } from '../../../store/datasets.ts';
import type { Context } from '../../context.ts';
import { loadData, prepareDataset } from '../../datasets/datasets.ts';
import type { Prepared } from '../../idempotency.ts';
import { readInput } from '../../read-input.ts';
import { toData } from './data-format.ts';
import type { DatasetEntry } from './document-format.ts';

export interface ImportedDataset {
  readonly id: string;
  readonly data: ObservedData;
  /** Absent where the server already has the dataset. */
  readonly write?: Prepared<unknown>['write'];
}

export type DatasetFinder = (key: string) => ImportedDataset;

/** Reuses a dataset of the same name, source and contents, so that a family of scenarios shares one. */
export async function importDataset(
  context: Context,
  schema: GraphQLSchema,
  { name, source = null, data: entry }: DatasetEntry,
): Promise<ImportedDataset> {
  entry.tables.forEach(({ measure }, index) =>
    within(['data', 'tables', index, 'measure'], () => readInput(schema, 'Measure', measure)),
  );
  const data = toData(entry);
  const contents = packData(data);
  const known = await findEqualDataset(context.db, context.caller.team, { name, source }, contents);
  if (known) return { id: known.id, data: await loadData(context, known.id) };
  within(['data'], () => checkData(data));
  return { ...prepareDataset(context, { name, source }, contents), data };
}

function checkData(data: ObservedData): void {
  const seen = new Set<string>();
  data.tables.forEach((table, index) =>
    within(['tables', index], () => {
      const { measure, year, sex, region, nationality } = table;
      const key = JSON.stringify([measure, year, sex, region, nationality]);
      if (seen.has(key)) throw invalidInput([], `The dataset gives ${measure} for ${sex} in ${year} twice.`);
      seen.add(key);
      checkTableUnits(table);
    }),
  );
  checkUnits(data);
}

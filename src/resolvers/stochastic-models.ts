import { invalidInput } from '../engine/core/errors.ts';
import type { Component } from '../engine/models/common/component.ts';
import {
  describeFertility,
  describeMigration,
  describeMortality,
  fitOptions,
  fitsToData,
  type MortalityDescription,
} from '../engine/models/describe-models.ts';
import type { FertilityFit } from '../engine/models/fertility/fit-fertility.ts';
import type { Resolvers } from '../generated/graphql.ts';
import { loadComponentDefinition } from '../services/assumptions/load.ts';
import { resolveComponent } from '../services/assumptions/resolve.ts';
import type { Context } from '../services/context.ts';
import type { ComponentParent } from './components.ts';
import { definitionOf, fertilityFields, migrationFields, mortalityFields } from './spec-fields.ts';

export type MortalityModelParent = MortalityDescription;
export type FertilityFitParent = FertilityFit;

export const resolvers: Resolvers = {
  MortalityComponent: {
    ...mortalityFields('leeCarterParameters', 'uncertainty'),
    leeCarterOptions: (row) => fitOptions(definitionOf(row).spec),
    model: async (row, _, context) => describeMortality(await withData(context, row)),
  },
  FertilityComponent: {
    ...fertilityFields('leeCarterParameters', 'uncertainty'),
    model: async (row, _, context) => describeFertility(await withData(context, row)),
  },
  MigrationComponent: {
    ...migrationFields('uncertainty'),
    model: async (row, _, context) => describeMigration(await withData(context, row)),
  },
  MortalityModel: {
    fit: ({ fit }, { sex }) => fit && { ...fit[sex], years: fit.years },
  },
  FertilityFit: {
    totalFertilityRates: ({ totals }) => totals,
  },
};

/** A component without a dataset of its own fits to that of the scenario through which it was reached. */
async function withData(context: Context, row: ComponentParent): Promise<Component<object>> {
  const definition = await loadComponentDefinition(context, row.id);
  const datasetId = row.datasetId ?? row.scenarioDatasetId;
  if (datasetId) return resolveComponent(context, definition, datasetId);
  if (!fitsToData(definition.spec)) return { spec: definition.spec, data: { tables: [] } };
  throw invalidInput(
    [],
    'This component is fitted to the dataset of whichever scenario uses it. Read its model through a scenario.',
  );
}

import { invalidInput, SEX_KEY } from '../engine/core/index.ts';
import {
  type Component,
  describeFertility,
  describeMigration,
  describeMortality,
  FERTILITY,
  fitOptions,
  MIGRATION,
  MORTALITY,
  type MortalitySpec,
} from '../engine/models/index.ts';
import type {
  ComponentResolvers,
  FertilityComponentResolvers,
  FertilityFitResolvers,
  MigrationComponentResolvers,
  MigrationSharesResolvers,
  MortalityComponentResolvers,
  MortalityModelResolvers,
} from '../generated/graphql.ts';
import type { ComponentRow } from '../services/assumptions/components.ts';
import { loadComponentDefinition } from '../services/assumptions/load.ts';
import { resolveComponent } from '../services/assumptions/resolve.ts';
import type { Context } from '../services/context.ts';
import type { DatasetRow } from '../services/datasets/datasets.ts';
import { components, datasets } from '../services/lookups.ts';
import type { ComponentParent } from './parents.ts';
import { ownershipFields } from './saved-objects.ts';
import { definitionOf, specFields } from './spec-fields.ts';

const TYPES = {
  MORTALITY: 'MortalityComponent',
  FERTILITY: 'FertilityComponent',
  MIGRATION: 'MigrationComponent',
} as const;

export function componentType({ kind }: ComponentRow): (typeof TYPES)[keyof typeof TYPES] {
  return TYPES[kind];
}

const commonFields = {
  ...ownershipFields,
  dataset: ({ datasetId }: ComponentRow, _: unknown, context: Context): Promise<DatasetRow> | null =>
    datasetId === null ? null : datasets.follow(context, datasetId),
  async blend(
    row: ComponentParent,
    _: unknown,
    context: Context,
  ): Promise<{ component: ComponentParent; weight: number } | null> {
    if (row.blendWithId === null) return null;
    return {
      component: {
        ...(await components.follow(context, row.blendWithId)),
        scenarioDatasetId: row.scenarioDatasetId,
      },
      weight: definitionOf(row).blendWeight ?? 0,
    };
  },
};

/** A component without a dataset of its own fits to that of the scenario through which it was reached. */
async function withData(context: Context, row: ComponentParent): Promise<Component<object>> {
  const definition = await loadComponentDefinition(context, row.id);
  const datasetId = row.datasetId ?? row.scenarioDatasetId;
  if (datasetId) return resolveComponent(context, definition, datasetId);
  const { leeCarter, uncertainty } = definition.spec as MortalitySpec;
  if (!leeCarter && !uncertainty?.window) return { spec: definition.spec, data: { tables: [] } };
  throw invalidInput(
    [],
    'This component is fitted to the dataset of whichever scenario uses it. Read its model through a scenario.',
  );
}

export const componentResolvers: ComponentResolvers = {
  __resolveType: componentType,
};

export const mortalityComponentResolvers: MortalityComponentResolvers = {
  ...commonFields,
  ...specFields(MORTALITY),
  leeCarterOptions: (row) => fitOptions(definitionOf(row).spec),
  model: async (row, _, context) => describeMortality(await withData(context, row)),
};

export const fertilityComponentResolvers: FertilityComponentResolvers = {
  ...commonFields,
  ...specFields(FERTILITY),
  model: async (row, _, context) => describeFertility(await withData(context, row)),
};

export const migrationComponentResolvers: MigrationComponentResolvers = {
  ...commonFields,
  ...specFields(MIGRATION),
  model: async (row, _, context) => describeMigration(await withData(context, row)),
};

export const migrationSharesResolvers: MigrationSharesResolvers = {
  immigration: (shares, { sex }) => shares.immigration[SEX_KEY[sex]],
  emigration: (shares, { sex }) => shares.emigration[SEX_KEY[sex]],
};

export const mortalityModelResolvers: MortalityModelResolvers = {
  fit: ({ fit }, { sex }) => fit && { ...fit[sex], years: fit.years },
};

export const fertilityFitResolvers: FertilityFitResolvers = {
  totalFertilityRates: ({ totals }) => totals,
};

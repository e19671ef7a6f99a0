import { invalidInput } from '../engine/core/errors.ts';
import type { Component } from '../engine/models/common/component.ts';
import {
  describeFertility,
  describeMigration,
  describeMortality,
  fitOptions,
  fitsToData,
} from '../engine/models/describe-models.ts';
import type {
  ComponentResolvers,
  FertilityComponentResolvers,
  FertilityFitResolvers,
  MigrationComponentResolvers,
  MigrationSharesResolvers,
  MortalityComponentResolvers,
  MortalityModelResolvers,
  TrendSlopesResolvers,
} from '../generated/graphql.ts';
import type { ComponentRow } from '../services/assumptions/components.ts';
import { loadComponentDefinition } from '../services/assumptions/load.ts';
import { resolveComponent } from '../services/assumptions/resolve.ts';
import type { Context } from '../services/context.ts';
import type { DatasetRow } from '../services/datasets/datasets.ts';
import { components, datasets } from '../services/lookups.ts';
import type { ComponentParent } from './parents.ts';
import { ownershipFields } from './saved-objects.ts';
import { definitionOf, fertilityFields, migrationFields, mortalityFields } from './spec-fields.ts';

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
  if (!fitsToData(definition.spec)) return { spec: definition.spec, data: { tables: [] } };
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
  ...mortalityFields(
    'jumpOffYear',
    'smoothJumpOff',
    'trend',
    'trendSlopes',
    'combinedTrends',
    'trendSmoothing',
    'commonTrendAfter',
    'logisticTail',
    'leeCarter',
    'leeCarterParameters',
    'lifeExpectancy',
    'improvementEndYear',
    'uncertainty',
  ),
  leeCarterOptions: (row) => fitOptions(definitionOf(row).spec),
  model: async (row, _, context) => describeMortality(await withData(context, row)),
};

export const fertilityComponentResolvers: FertilityComponentResolvers = {
  ...commonFields,
  ...fertilityFields(
    'patternYear',
    'totalFertilityRate',
    'meanAge',
    'maleShare',
    'leeCarter',
    'leeCarterParameters',
    'uncertainty',
  ),
  model: async (row, _, context) => describeFertility(await withData(context, row)),
};

export const migrationComponentResolvers: MigrationComponentResolvers = {
  ...commonFields,
  ...migrationFields('profile', 'baseFlow', 'net', 'observed', 'shares', 'uncertainty'),
  model: async (row, _, context) => describeMigration(await withData(context, row)),
};

export const trendSlopesResolvers: TrendSlopesResolvers = {
  male: ({ slopes }) => slopes.MALE,
  female: ({ slopes }) => slopes.FEMALE,
};

export const migrationSharesResolvers: MigrationSharesResolvers = {
  immigration: (shares, { sex }) => shares.immigration[sex],
  emigration: (shares, { sex }) => shares.emigration[sex],
};

export const mortalityModelResolvers: MortalityModelResolvers = {
  fit: ({ fit }, { sex }) => fit && { ...fit[sex], years: fit.years },
};

export const fertilityFitResolvers: FertilityFitResolvers = {
  totalFertilityRates: ({ totals }) => totals,
};

import { invalidInput, SEX_KEY, UserError } from '../engine/core/index.ts';
import {
  actuarialFit,
  type Component,
  describeFertility,
  describeMigration,
  describeMortality,
  FERTILITY,
  fitOptions,
  type Kind,
  MIGRATION,
  MORTALITY,
  namesYears,
} from '../engine/models/index.ts';
import type {
  ActuarialFitResolvers,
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
function withData<Model>(
  kind: Kind,
  describe: (component: Component<object>) => Model,
): (row: ComponentParent, args: unknown, context: Context) => Promise<Model> {
  return async (row, _, context) => {
    const definition = await loadComponentDefinition(context, row.id);
    const datasetId = row.datasetId ?? row.scenarioDatasetId;
    if (datasetId) return describe(await resolveComponent(context, definition, datasetId));
    // Not every year that a spec names is read here: given figures can be described without a trend's history.
    try {
      return describe({ spec: definition.spec, data: { tables: [] } });
    } catch (error) {
      if (!(error instanceof UserError && namesYears(kind, definition.spec))) throw error;
      throw invalidInput(
        [],
        'This component is fitted to the dataset of whichever scenario uses it. Read its model through a scenario.',
      );
    }
  };
}

export const componentResolvers: ComponentResolvers = {
  __resolveType: componentType,
};

export const mortalityComponentResolvers: MortalityComponentResolvers = {
  ...commonFields,
  ...specFields(MORTALITY),
  leeCarterOptions: (row) => fitOptions(definitionOf(row).spec),
  model: withData(MORTALITY, describeMortality),
  actuarialFit: withData(MORTALITY, actuarialFit),
};

export const fertilityComponentResolvers: FertilityComponentResolvers = {
  ...commonFields,
  ...specFields(FERTILITY),
  model: withData(FERTILITY, describeFertility),
};

export const migrationComponentResolvers: MigrationComponentResolvers = {
  ...commonFields,
  ...specFields(MIGRATION),
  model: withData(MIGRATION, describeMigration),
};

export const migrationSharesResolvers: MigrationSharesResolvers = {
  immigration: (shares, { sex }) => shares.immigration[SEX_KEY[sex]],
  emigration: (shares, { sex }) => shares.emigration[SEX_KEY[sex]],
};

export const mortalityModelResolvers: MortalityModelResolvers = {
  fit: ({ fit }, { sex }) => fit && { ...fit[sex], years: fit.years },
};

export const actuarialFitResolvers: ActuarialFitResolvers = {
  a: ({ a }, { sex }) => a[sex],
  deviance: ({ deviance }, { sex }) => deviance && deviance[sex],
};

export const fertilityFitResolvers: FertilityFitResolvers = {
  totalFertilityRates: ({ totals }) => totals,
};

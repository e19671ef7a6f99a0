import { within } from '../engine/core/errors.ts';
import type { MigrationShares } from '../engine/models/migration/migration.ts';
import type { TrendSlopes } from '../engine/models/mortality/trend.ts';
import type { Resolvers } from '../generated/graphql.ts';
import {
  type ComponentRow,
  components,
  createComponent,
  deleteComponent,
  listComponents,
} from '../services/components.ts';
import type { Context } from '../services/context.ts';
import { type DatasetRow, datasets } from '../services/datasets.ts';
import type { Page } from '../services/paging.ts';
import { ownershipFields } from './ownership.ts';
import { definitionOf, fertilityFields, migrationFields, mortalityFields } from './spec-fields.ts';

/** Reached through a scenario, a component without a dataset of its own reads that scenario's. */
export type ComponentParent = ComponentRow & { readonly scenarioDatasetId?: string };
export type MortalityComponentParent = ComponentParent;
export type FertilityComponentParent = ComponentParent;
export type MigrationComponentParent = ComponentParent;
export type ComponentConnectionParent = Page<ComponentRow>;
export type TrendSlopesParent = TrendSlopes;
export type MigrationSharesParent = MigrationShares;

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

export const resolvers: Resolvers = {
  Query: {
    component: (_, { id }, context) => components.find(context, id),
    components: (_, filter, context) => listComponents(context, filter),
  },
  Mutation: {
    componentCreate: async (_, { input }, context) => ({
      component: await within(['input'], () => createComponent(context, input)),
      userErrors: [],
    }),
    async componentDelete(_, { id }, context) {
      await deleteComponent(context, id);
      return { deletedId: id, userErrors: [] };
    },
  },
  Component: { __resolveType: componentType },
  MortalityComponent: {
    ...commonFields,
    ...mortalityFields(
      'jumpOffYear',
      'trend',
      'leeCarter',
      'lifeExpectancy',
      'improvementEndYear',
      'trendSlopes',
    ),
  },
  FertilityComponent: {
    ...commonFields,
    ...fertilityFields('patternYear', 'totalFertilityRate', 'meanAge', 'maleShare', 'leeCarter'),
  },
  MigrationComponent: {
    ...commonFields,
    ...migrationFields('profile', 'baseFlow', 'net', 'observed', 'shares'),
  },
  TrendSlopes: { male: ({ slopes }) => slopes.MALE, female: ({ slopes }) => slopes.FEMALE },
  MigrationShares: {
    immigration: (shares, { sex }) => shares.immigration[sex],
    emigration: (shares, { sex }) => shares.emigration[sex],
  },
};

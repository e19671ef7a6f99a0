import type { Resolvers } from '../generated/graphql.ts';
import { mortalityFields } from './spec-fields.ts';

export const resolvers: Resolvers = {
  MortalityComponent: mortalityFields(
    'smoothJumpOff',
    'combinedTrends',
    'trendSmoothing',
    'commonTrendAfter',
    'logisticTail',
  ),
};

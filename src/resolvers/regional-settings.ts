import { zoneFactors, zoneKeys } from '../engine/methods/swiss/canton-accounts.ts';
import { requirePart } from '../engine/population/parts.ts';
import type { AssumptionsResolvers, Resolvers } from '../generated/graphql.ts';
import { fromSet } from './assumptions.ts';

const settingFields = {
  regionalHistory: fromSet(({ settings }) => settings.regionalHistory),
  regionalFactors: fromSet(({ settings }) => settings.regionalFactors ?? []),
  regionalKeys: fromSet(({ settings }) => settings.regionalKeys ?? []),
  internalMoves: fromSet(({ settings }) => settings.internalMoves),
  holdToCanton: fromSet(({ settings }) => settings.holdToCanton ?? false),
  intercantonalMoves: fromSet(({ settings }) => settings.intercantonalMoves ?? 'RATES'),
} satisfies AssumptionsResolvers;

export const resolvers: Resolvers = {
  Assumptions: settingFields,
  Scenario: settingFields,
  Projection: {
    zoneFactors: ({ projection }, { kind }) => zoneFactors(requirePart(projection, []), kind),
    zoneKeys: ({ projection }, { kind, nationality, sex }) =>
      zoneKeys(requirePart(projection, []), kind, nationality, sex),
  },
};

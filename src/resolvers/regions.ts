import { NATIONALITIES } from '../engine/data/places.ts';
import { movesOf } from '../engine/indicators/common/flows.ts';
import { seriesOf } from '../engine/indicators/common/indicator.ts';
import { datasetTerritory } from '../engine/population/dataset-regions.ts';
import { breakdown, requirePart, subpopulation } from '../engine/population/parts.ts';
import { namedLevels } from '../engine/population/territory.ts';
import type { Resolvers } from '../generated/graphql.ts';
import { backtestProjection, yearAccounts } from '../services/regions.ts';
import { dataOf } from './datasets.ts';

export const resolvers: Resolvers = {
  Projection: {
    subpopulation: (whole, choice) => ({ ...whole, projection: subpopulation(whole.projection, choice) }),
    breakdown: (whole, choice) =>
      breakdown(whole.projection, choice).map((part) => ({
        ...part,
        projection: { ...whole, projection: part.projection },
      })),
    levels: ({ projection: { part } }) =>
      part ? namedLevels(part.results.territory, part.selection.zones) : [],
    moves({ projection }, { kind, sex }) {
      const { arrivals, departures, net } = movesOf(requirePart(projection, []), kind, sex);
      return {
        arrivals: seriesOf(projection, arrivals),
        departures: seriesOf(projection, departures),
        net: seriesOf(projection, net),
      };
    },
    accounts: (projected, { year, sex }, context) => yearAccounts(context, projected, year, sex),
    backtest: (projected, options, context) => backtestProjection(context, projected, options),
  },
  Dataset: {
    territory: async (dataset, _, context) => (await dataOf(dataset, context)).territory,
    levels: async (dataset, _, context) => namedLevels(datasetTerritory(await dataOf(dataset, context))),
    async nationalities(dataset, _, context) {
      const { tables } = await dataOf(dataset, context);
      return NATIONALITIES.filter((wanted) => tables.some(({ nationality }) => nationality === wanted));
    },
  },
};

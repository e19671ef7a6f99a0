import { MAX_AGE } from '../engine/core/ages.ts';
import { within } from '../engine/core/errors.ts';
import { checkWindow, type FitWindow, yearsFromTo } from '../engine/core/years.ts';
import type { ObservedData } from '../engine/data/observed-data.ts';
import { observedLifeTable } from '../engine/data/observed-mortality.ts';
import { fitProfile, type ProfileFit } from '../engine/models/migration/migration-profile.ts';
import { fitTrend, type TrendFit } from '../engine/models/mortality/fit-trend.ts';
import { smoothSlopes } from '../engine/models/mortality/trend-slopes.ts';
import type { Resolvers } from '../generated/graphql.ts';
import type { Context } from '../services/context.ts';
import { dataOf } from './datasets.ts';

export type TrendFitParent = TrendFit;
export type ProfileFitParent = ProfileFit;

/** A fit over a long history takes about as long as this many projections. */
const PROJECTIONS_PER_FIT = 10;

function fitted<Fit>(
  context: Context,
  fit: (data: ObservedData, window: FitWindow) => Fit,
  data: ObservedData,
  window: FitWindow,
): Fit {
  context.budget.spendProjections(PROJECTIONS_PER_FIT);
  return within(['window'], () => {
    checkWindow(window);
    return fit(data, window);
  });
}

export const resolvers: Resolvers = {
  Dataset: {
    async lifeTable(dataset, { year, sex }, context) {
      const data = await dataOf(dataset, context);
      return within(['year'], () => observedLifeTable(data, year, sex));
    },
    trendFit: async (dataset, { window }, context) =>
      fitted(context, fitTrend, await dataOf(dataset, context), window),
    profileFit: async (dataset, { window }, context) =>
      fitted(context, fitProfile, await dataOf(dataset, context), window),
  },
  Projection: {
    trendFit: ({ assumptions: { mortality } }, _, context) =>
      mortality.spec.trend && fitted(context, fitTrend, mortality.data, mortality.spec.trend),
    profileFit: ({ assumptions: { migration, method } }, _, context) =>
      migration?.spec.profile && method !== 'SWISS'
        ? fitted(context, fitProfile, migration.data, migration.spec.profile)
        : null,
  },
  TrendFit: {
    ages: ({ slopes }) => slopes.MALE.map((_, age) => age),
    slope({ slopes }, { sex, smoothing }, context) {
      if (smoothing) context.budget.spendProjections(PROJECTIONS_PER_FIT);
      return smoothSlopes(slopes[sex], smoothing);
    },
    rSquared: ({ rSquared }, { sex }) => rSquared[sex],
  },
  ProfileFit: {
    ages: () => yearsFromTo(0, MAX_AGE),
    residual: ({ isResidual }) => isResidual,
    immigration: ({ mean }, { sex }) => (mean.isGross ? [...mean.immigration[sex]] : null),
    emigration: ({ mean }, { sex }) => (mean.isGross ? [...mean.emigration[sex]] : null),
    netMigration: ({ mean }, { sex }) =>
      Array.from(mean.immigration[sex], (arrivals, age) => arrivals - mean.emigration[sex][age]),
    slope: ({ slopes }, { sex }) => slopes[sex],
    rSquared: ({ rSquared }, { sex }) => rSquared[sex],
  },
};

import { checkWindow, type FitWindow, MAX_AGE, within, yearsFromTo } from '../engine/core/index.ts';
import type { ObservedData } from '../engine/data/index.ts';
import { smoothSlopes } from '../engine/models/index.ts';
import type { AutomaticFitResolvers, ProfileFitResolvers, TrendFitResolvers } from '../generated/graphql.ts';
import type { Context } from '../services/context.ts';

/** A fit over a long history takes about as long as this many projections. */
const PROJECTIONS_PER_FIT = 10;

export function fitted<Fit>(
  context: Context,
  fit: (data: ObservedData, window: FitWindow) => Fit,
  data: ObservedData,
  window: FitWindow,
): Fit {
  context.budget.needsThread();
  context.budget.spendProjections(PROJECTIONS_PER_FIT);
  return within(['window'], () => {
    checkWindow(window);
    return fit(data, window);
  });
}

export const automaticFitResolvers: AutomaticFitResolvers = {
  quantile: ({ quantile }, { p }) => quantile(p),
};

export const trendFitResolvers: TrendFitResolvers = {
  ages: ({ slopes }) => slopes.MALE.map((_, age) => age),
  slope({ slopes }, { sex, smoothing }, context) {
    if (smoothing) context.budget.spendProjections(PROJECTIONS_PER_FIT);
    return smoothSlopes(slopes[sex], smoothing);
  },
  rSquared: ({ rSquared }, { sex }) => rSquared[sex],
};

export const profileFitResolvers: ProfileFitResolvers = {
  ages: () => yearsFromTo(0, MAX_AGE),
  residual: ({ isResidual }) => isResidual,
  immigration: ({ mean }, { sex }) => (mean.isGross ? [...mean.immigration[sex]] : null),
  emigration: ({ mean }, { sex }) => (mean.isGross ? [...mean.emigration[sex]] : null),
  netMigration: ({ mean }, { sex }) =>
    Array.from(mean.immigration[sex], (arrivals, age) => arrivals - mean.emigration[sex][age]),
  slope: ({ slopes }, { sex }) => slopes[sex],
  rSquared: ({ rSquared }, { sex }) => rSquared[sex],
};

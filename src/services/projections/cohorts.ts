import { mortalityYears } from '../../engine/data/index.ts';
import {
  type CohortBasis,
  cohortLifeExpectancy,
  type CohortSeriesOptions,
  type Series,
} from '../../engine/indicators/index.ts';
import { requirePart } from '../../engine/population/index.ts';
import type { Context } from '../context.ts';
import type { Summed } from './aggregate.ts';
import type { Projected } from './project.ts';

/** Following this many birth years takes about as long as a projection. */
export const BIRTH_YEARS_PER_PROJECTION = 10;

/** A scenario's projection, a sum of several, or one of mortality alone. */
export type WithMortality = Pick<Projected, 'projection' | 'assumptions'> | Summed;

export function cohortBasis(projected: WithMortality): CohortBasis {
  if (projected.assumptions) return ownBasis(projected);
  const { projection, members } = projected;
  const chosen = requirePart(projection, []).selection.zones.map((zone) => members[zone]);
  if (chosen.length === 1) return ownBasis(chosen[0]);
  return {
    data: { tables: [] },
    projection,
    members: chosen.map((one) => ({
      data: ownBasis(one).data,
      stocks: one.assumptions.data,
      projection: one.projection,
    })),
  };
}

/** A dataset without any mortality borrows the history too, from where its scenario's mortality comes. */
function ownBasis({
  projection,
  assumptions: { data, mortality },
}: Pick<Projected, 'projection' | 'assumptions'>): CohortBasis {
  const hasHistory = mortalityYears(data).length > 0 || Boolean(data.triangles?.length);
  return { data: hasHistory ? data : mortality.data, projection, mortality };
}

export function cohortSeries(
  { budget }: Context,
  projected: WithMortality,
  options: CohortSeriesOptions,
): Series {
  // Spending first stops an overdrawn request before the work.
  budget.spendProjections(1);
  const series = cohortLifeExpectancy(cohortBasis(projected), projected.projection.endYear, options);
  budget.spendProjections(Math.floor(series.years.length / BIRTH_YEARS_PER_PROJECTION));
  return series;
}

import { mortalityYears } from '../../engine/data/index.ts';
import {
  type CohortBasis,
  cohortLifeExpectancy,
  type CohortSeriesOptions,
  type Series,
} from '../../engine/indicators/index.ts';
import type { Context } from '../context.ts';
import type { Projected } from './project.ts';

/** Following this many birth years takes about as long as a projection. */
export const BIRTH_YEARS_PER_PROJECTION = 10;

/** A scenario's projection, or one of mortality alone. */
export type WithMortality = Pick<Projected, 'projection' | 'assumptions'>;

/** A dataset without any mortality borrows the history too, from where its scenario's mortality comes. */
export function cohortBasis({ projection, assumptions: { data, mortality } }: WithMortality): CohortBasis {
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

import { type Measure, type ObservedData, tablesOf } from '../../data/observed-data.ts';
import { memoizeFor } from '../../memoize.ts';
import { type ByNationality, byNationality } from '../cells.ts';

/**
 * For each nationality, a dataset in which its rates stand for the whole population's, so that the
 * ordinary readers serve. Where the measure is not given by nationality, both are the dataset itself.
 */
export const nationalityViews = memoizeFor(
  (data: ObservedData, measure: Measure): ByNationality<ObservedData> => {
    const canton = tablesOf(data, measure).filter(({ region }) => !region);
    return byNationality((wanted) => {
      const own = canton.filter(({ nationality }) => nationality === wanted);
      if (own.length === 0) return data;
      const ownYears = new Set(own.map(({ year }) => year));
      const shared = canton.filter(({ nationality, year }) => !nationality && !ownYears.has(year));
      return { tables: [...shared, ...own.map(({ nationality, ...table }) => table)] };
    });
  },
);

import { checkInteger, checkLength } from '../engine/core/checks.ts';
import { within } from '../engine/core/errors.ts';
import { type LifeTable, lifeTable } from '../engine/core/life-table.ts';
import type { YearRates } from '../engine/core/rates.ts';
import { yearsFromTo } from '../engine/core/years.ts';
import { firstKnownAge } from '../engine/data/observed-mortality.ts';
import { flow, hasGrossFlows, netMigration } from '../engine/indicators/common/flows.ts';
import { type Series, seriesOf, valueInYear } from '../engine/indicators/common/indicator.ts';
import { pyramid } from '../engine/indicators/common/pyramid.ts';
import { dependencyRatio, medianAge, population } from '../engine/indicators/common/stocks.ts';
import { periodLifeExpectancy, totalFertilityRate } from '../engine/indicators/common/vital-rates.ts';
import { checkProjectedYear } from '../engine/population/projection.ts';
import { MAX_HORIZON_YEARS } from '../engine/projection/assumptions.ts';
import type { Resolvers } from '../generated/graphql.ts';
import { resolveIndicator } from '../services/indicators.ts';
import { type Projected, projectInput } from '../services/projections/project.ts';
import { chargeForLedger } from '../services/regions.ts';

export type ProjectionParent = Projected;
export type SeriesParent = Series;
export type LifeTableParent = LifeTable;
export type RatesParent = YearRates;

export const resolvers: Resolvers = {
  Query: {
    project: (_, { assumptions }, context) =>
      within(['assumptions'], () => projectInput(context, assumptions)),
  },
  Projection: {
    baseYear: ({ projection }) => projection.baseYear,
    endYear: ({ projection }) => projection.endYear,
    population: ({ projection }, options) => seriesOf(projection, population(options)),
    births: ({ projection }, options) => seriesOf(projection, flow('births', options)),
    deaths: ({ projection }, options) => seriesOf(projection, flow('deaths', options)),
    netMigration: ({ projection }, options) => seriesOf(projection, netMigration(options)),
    immigration: ({ projection }, options) =>
      hasGrossFlows(projection) ? seriesOf(projection, flow('immigration', options)) : null,
    emigration: ({ projection }, options) =>
      hasGrossFlows(projection) ? seriesOf(projection, flow('emigration', options)) : null,
    naturalisations: ({ projection }, options) => seriesOf(projection, flow('naturalisations', options)),
    totalFertilityRate: ({ projection }) => seriesOf(projection, totalFertilityRate()),
    lifeExpectancy: ({ projection }, options) => seriesOf(projection, periodLifeExpectancy(options)),
    medianAge: ({ projection }, options) => seriesOf(projection, medianAge(options)),
    dependencyRatio: ({ projection }, { kind, ...options }) =>
      seriesOf(projection, dependencyRatio(kind, options)),
    series: async ({ projection }, { indicator }, context) =>
      seriesOf(projection, await resolveIndicator(context, indicator)),
    pyramid: ({ projection }, { year, ...grouping }) => pyramid(projection, year, grouping),
    pyramids({ projection }, { years, ...grouping }, { budget }) {
      checkLength(['years'], years, MAX_HORIZON_YEARS + 1);
      years?.forEach((year, index) => checkProjectedYear(['years', index], year, projection));
      const wanted = years ?? yearsFromTo(projection.baseYear, projection.endYear);
      budget.spendResults(wanted.length);
      return wanted.map((year) => pyramid(projection, year, grouping));
    },
    lifeTable({ projection }, { year, sex }) {
      checkProjectedYear(['year'], year, projection);
      return lifeTable(projection.rates(year).mortality[sex], sex, firstKnownAge(projection.warnings, sex));
    },
    rates({ projection }, { year }, context) {
      checkInteger(['year'], year, {
        min: projection.baseYear,
        max: projection.baseYear + MAX_HORIZON_YEARS,
      });
      chargeForLedger(context, projection, year);
      return projection.rates(year);
    },
    warnings: ({ projection }) => projection.warnings,
  },
  Series: {
    at: (series, { year }) => valueInYear(series, year),
  },
  LifeTable: {
    qx: ({ qx }) => [...qx],
    lx: ({ lx }) => [...lx],
    dx: ({ dx }) => [...dx],
    personYears: ({ personYears }) => [...personYears],
  },
  Rates: {
    deathProbability: ({ mortality }, { sex }) => [...mortality[sex]],
    fertility: ({ fertility }) => [...fertility.rates],
    netMigration: ({ migration }, { sex }) =>
      Array.from(migration.immigration[sex], (arrivals, age) => arrivals - migration.emigration[sex][age]),
  },
};

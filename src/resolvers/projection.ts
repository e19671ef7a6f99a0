import { checkInteger, checkLength, within, yearsFromTo } from '../engine/core/index.ts';
import {
  chanceOfSurviving,
  type CohortLifeTable,
  dependencyRatio,
  derived,
  flow,
  hasGrossFlows,
  medianAge,
  movesOf,
  netMigration,
  population,
  pyramid,
  seriesOf,
  totalFertilityRate,
  valueInYear,
  valueOfAnnuity,
  yearsLeftAt,
} from '../engine/indicators/index.ts';
import { requireRegionalPart, zoneFactors, zoneKeys } from '../engine/methods/index.ts';
import { fitProfile, fitTrend } from '../engine/models/index.ts';
import { breakdown, checkProjectedYear, namedLevels, subpopulation } from '../engine/population/index.ts';
import { MAX_HORIZON_YEARS } from '../engine/projection/index.ts';
import type {
  LifeTableResolvers,
  ProjectionResolvers,
  RatesResolvers,
  SeriesResolvers,
} from '../generated/graphql.ts';
import { composeProfile, projectionsForProfile } from '../services/indicators/age-profiles.ts';
import { composeRules, savedSystems } from '../services/indicators/pension-systems.ts';
import { backtestProjection, chargeForLedger, yearAccounts } from '../services/projections/regions.ts';
import { fitted } from './fits.ts';
import { mortalityFields } from './mortality-forecast.ts';
import { applyRules } from './pension.ts';

export const projectionResolvers: Required<ProjectionResolvers> = {
  ...mortalityFields,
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
  medianAge: ({ projection }, options) => seriesOf(projection, medianAge(options)),
  dependencyRatio: ({ projection }, { kind, ...options }) =>
    seriesOf(projection, dependencyRatio(kind, options)),
  pyramid: ({ projection }, { year, ...grouping }) => pyramid(projection, year, grouping),
  pyramids({ projection }, { years, ...grouping }, { budget }) {
    checkLength(['years'], years, MAX_HORIZON_YEARS + 1);
    years?.forEach((year, index) => checkProjectedYear(['years', index], year, projection));
    const wanted = years ?? yearsFromTo(projection.baseYear, projection.endYear);
    budget.spendResults(wanted.length);
    return wanted.map((year) => pyramid(projection, year, grouping));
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

  trendFit: ({ assumptions }, _, context) =>
    assumptions?.mortality.spec.trend &&
    fitted(context, fitTrend, assumptions.mortality.data, assumptions.mortality.spec.trend),
  profileFit: ({ assumptions }, _, context) =>
    assumptions?.migration?.spec.profile && assumptions.method !== 'SWISS'
      ? fitted(context, fitProfile, assumptions.migration.data, assumptions.migration.spec.profile)
      : null,

  async derived({ projection }, { profile: given, ...people }, context) {
    const profile = await within(['profile'], () => composeProfile(context, given));
    context.budget.spendProjections(projectionsForProfile(profile));
    return seriesOf(projection, derived(profile, people));
  },
  pension: async ({ projection }, { input }, context) =>
    applyRules(context, projection, await within(['input'], () => composeRules(context, input)), 'input'),
  savedPension: async ({ projection }, { systemId }, context) =>
    applyRules(context, projection, await savedSystems.read(context, systemId, ['systemId']), 'systemId'),

  subpopulation: (whole, choice) => ({ ...whole, projection: subpopulation(whole.projection, choice) }),
  breakdown: (whole, choice) =>
    breakdown(whole.projection, choice).map((part) => ({
      ...part,
      projection: { ...whole, projection: part.projection },
    })),
  levels: ({ projection: { part } }) =>
    part ? namedLevels(part.results.territory, part.selection.zones) : [],
  moves({ projection }, { kind, sex }) {
    const { arrivals, departures, net } = movesOf(requireRegionalPart(projection), kind, sex);
    return {
      arrivals: seriesOf(projection, arrivals),
      departures: seriesOf(projection, departures),
      net: seriesOf(projection, net),
    };
  },
  accounts: (projected, { year, sex }, context) => yearAccounts(context, projected, year, sex),
  backtest: (projected, options, context) => backtestProjection(context, projected, options),

  zoneFactors: ({ projection }, { kind }) => zoneFactors(requireRegionalPart(projection), kind),
  zoneKeys: ({ projection }, { kind, nationality, sex }) =>
    zoneKeys(requireRegionalPart(projection), kind, nationality, sex),
};

export const seriesResolvers: SeriesResolvers = {
  at: (series, { year }) => valueInYear(series, year),
  warnings: ({ warnings }) => warnings ?? [],
};

export const lifeTableResolvers: LifeTableResolvers = {
  qx: ({ qx }) => [...qx],
  lx: ({ lx }) => [...lx],
  dx: ({ dx }) => [...dx],
  personYears: ({ personYears }) => [...personYears],
  warnings: ({ warnings }: Partial<CohortLifeTable>) => warnings ?? [],
  lifeExpectancy: (table, { age }) => yearsLeftAt(table, age),
  survivalProbability: (table, { fromAge, toAge }) => chanceOfSurviving(table, fromAge, toAge),
  annuityValue: (table, terms) => valueOfAnnuity(table, terms),
};

export const ratesResolvers: RatesResolvers = {
  deathProbability: ({ mortality }, { sex }) => [...mortality[sex]],
  fertility: ({ fertility }) => [...fertility.rates],
  netMigration: ({ migration }, { sex }) =>
    Array.from(migration.immigration[sex], (arrivals, age) => arrivals - migration.emigration[sex][age]),
};

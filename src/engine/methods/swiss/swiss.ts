import { within } from '../../core/index.ts';
import { tablesByZone } from '../../data/index.ts';
import { projectionOf, territoryOf } from '../../population/index.ts';
import type { MethodDefinition, StepModel, Stepper } from '../common/index.ts';
import type { Assumed } from './assumed.ts';
import { dividedResults } from './canton-parts.ts';
import { cantonRates, type CantonRates } from './canton-rates.ts';
import { cantonResults } from './canton-results.ts';
import { ROW_COUNT } from './cell-layout.ts';
import { EXTERNAL_KINDS } from './exchange.ts';
import { checkZoneYears, type RegionalSettings, type RegionalInputs } from '../regions/index.ts';
import { regionalise } from './regionalisation.ts';
import { startingZones } from './starting-zones.ts';
import { swissMortality } from './swiss-mortality.ts';
import { cohortsAfter, swissStep } from './swiss-step.ts';

/** Measured by `npm run bench -- paths`: a part for the canton's rates, and a part for each zone. */
const STEP_COST = { canton: 320, zone: 55 };

/** Zones by nationality, sex and age, as the Swiss Federal Statistical Office projects them. */
export const SWISS: MethodDefinition<RegionalSettings> = {
  setUp: swissModel,
  targets: [
    'MORTALITY',
    'FERTILITY',
    'IMMIGRATION',
    'EMIGRATION',
    'INTERCANTONAL_IMMIGRATION',
    'INTERCANTONAL_EMIGRATION',
    'NATURALISATION',
  ],
  takesObservedFlows: true,
  zones: 'SWISS',
  stepCost: ({ data, baseYear }) =>
    STEP_COST.canton + STEP_COST.zone * tablesByZone(data, 'POPULATION', baseYear).size,
};

function swissModel(assumptions: RegionalInputs): StepModel {
  const { data, baseYear, holdToCanton = false } = assumptions;
  const rates = cantonRates(assumptions);
  const lifeTable = swissMortality(assumptions.mortality, baseYear).at(baseYear).lifeTables.NATIONAL;
  const base = within(['baseYear'], () => startingZones(data, baseYear, lifeTable, holdToCanton));
  checkZoneYears(base.zones.length, assumptions);
  const territory = territoryOf(base.zones, data);
  const regions = regionalise(assumptions, territory);
  const { zoneCount, factors, keys, netMoves, internalRates, held } = regions;

  const start = new Float64Array(ROW_COUNT * zoneCount);
  start.set(base.people);
  const regionalInputs = [
    Float64Array.of(zoneCount, Number(held), Number(internalRates !== undefined)),
    ...Object.values(factors),
    ...Object.values(keys),
    ...EXTERNAL_KINDS.map((kind) => netMoves[kind] ?? new Float64Array()),
    ...(internalRates ? [internalRates] : []),
  ];
  const warnings = [base, rates, territory, regions].flatMap((one) => one.warnings);
  const along = (assumed: (year: number) => Assumed<CantonRates>): Stepper => ({
    start,
    step: (previous, year) =>
      swissStep(previous, assumed(year).given(cohortsAfter(previous, regions)), regions),
    toProjection(states) {
      const projected = { ...assumptions, endYear: baseYear + states.length - 1 };
      const results = cantonResults({ assumptions: projected, territory, regions, states }, assumed);
      return projectionOf(dividedResults(results, { warnings, firstKnownAges: rates.firstKnownAges }));
    },
  });
  return {
    ...along(rates.at),
    under: (shocks) => along(rates.under(shocks)),
    // The zones' tables are large and never change, and each step's key includes the one before it.
    inputs: (year) => [...(year === baseYear + 1 ? regionalInputs : []), ...rates.at(year).inputs],
  };
}

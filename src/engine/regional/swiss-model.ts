import type { Assumptions } from '../projection/assumptions.ts';
import type { StepModel } from '../projection/step-model.ts';
import { UserError, within } from '../user-error.ts';
import { cantonRates } from './rates/canton-rates.ts';
import { EXTERNAL_KINDS } from './rates/exchange.ts';
import { swissMortality } from './rates/swiss-mortality.ts';
import { regionalise } from './regionalisation.ts';
import { cantonResults } from './results/canton-results.ts';
import { partProjection } from './results/part-projection.ts';
import { swissWarnings } from './results/swiss-warnings.ts';
import { startingZones } from './starting-zones.ts';
import { ROW_COUNT } from './step/swiss-state.ts';
import { cohortsAfter, swissStep } from './step/swiss-step.ts';
import { territoryOf } from './territory.ts';

/** A zone takes 3.5 kB a year, so this is about 250 MB: every Swiss municipality over 30 years. */
const MAX_ZONE_YEARS = 70_000;

/** Zones by nationality, sex and age. */
export function swissModel(assumptions: Assumptions): StepModel {
  const { data, baseYear, holdToCanton = false } = assumptions;
  const rates = cantonRates(assumptions);
  const lifeTable = swissMortality(assumptions.mortality, baseYear).at(baseYear).lifeTables.NATIONAL;
  const base = within(['baseYear'], () => startingZones(data, baseYear, lifeTable, holdToCanton));
  checkSize(base.zones.length, assumptions);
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
  return {
    start,
    // The zones' tables are large and never change, and each step's key includes the one before it.
    inputs: (year) => [...(year === baseYear + 1 ? regionalInputs : []), ...rates.at(year).inputs],
    step: (previous, year) =>
      swissStep(previous, rates.at(year).given(cohortsAfter(previous, regions)), regions),
    toProjection(states) {
      const results = cantonResults({ assumptions, territory, regions, states }, rates.at);
      const setUp = [base, rates, territory, regions].flatMap(({ warnings }) => warnings);
      const zones = Array.from({ length: zoneCount }, (_, zone) => zone);
      return partProjection(results, { zones }, [...setUp, ...swissWarnings(results)]);
    },
  };
}

function checkSize(zoneCount: number, { baseYear, endYear }: Assumptions): void {
  if (zoneCount * (endYear - baseYear) <= MAX_ZONE_YEARS) return;
  const message = `${zoneCount} zones can be projected for ${Math.floor(MAX_ZONE_YEARS / zoneCount)} years; the limit is ${MAX_ZONE_YEARS} zones times years.`;
  throw new UserError('LIMIT_EXCEEDED', ['endYear'], message);
}

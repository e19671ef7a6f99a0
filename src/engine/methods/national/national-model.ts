import type { AgeVector } from '../../core/ages.ts';
import { within } from '../../core/errors.ts';
import { memoize } from '../../core/memoize.ts';
import { emptyState, midYearStep, populationOf, type State, totalIndex } from '../../core/mid-year-step.ts';
import { NO_MIGRATION, type Schedule, type YearRates } from '../../core/rates.ts';
import { type BySex, bySex, SEXES, sumOverSexes } from '../../core/sexes.ts';
import { distinctWarnings } from '../../core/warnings.ts';
import { startingPopulation } from '../../data/starting-population.ts';
import { fertilitySchedule } from '../../models/fertility/fertility.ts';
import { migrationSchedule } from '../../models/migration/migration.ts';
import { mortalitySchedule } from '../../models/mortality/mortality.ts';
import type { Assumptions } from '../../projection/assumptions.ts';
import { adjusted, type Adjustment, type AdjustmentTarget } from '../common/adjustments.ts';
import {
  cappedEmigration,
  idleAdjustments,
  idleRegionalSettings,
  unreadIntercantonalMoves,
} from '../common/method-warnings.ts';
import type { StepModel } from '../common/method.ts';
import { leslieStep } from './leslie.ts';

/** One population by age and sex. */
export function nationalModel(assumptions: Assumptions): StepModel {
  const { data, baseYear, endYear } = assumptions;
  const isLeslie = assumptions.method === 'LESLIE';
  const rates = resolveRates(assumptions);
  const lifeTable = rates.at(baseYear).mortality;
  const people = within(['baseYear'], () => startingPopulation(data, baseYear, lifeTable));
  const start = emptyState();
  for (const sex of SEXES) populationOf(start)[sex].set(people.value[sex]);

  return {
    start,
    inputs(year) {
      const { mortality, migration } = rates.at(year);
      const { fertility } = rates.at(isLeslie ? year - 1 : year);
      const bySex = [rates.at(year - 1).mortality, mortality, migration.immigration, migration.emigration];
      return [
        ...bySex.flatMap(({ MALE, FEMALE }) => [MALE, FEMALE]),
        fertility.rates,
        Float64Array.of(fertility.maleShare),
      ];
    },
    step(previous, year) {
      const [last, current] = [rates.at(year - 1), rates.at(year)];
      return isLeslie ? leslieStep(previous, last, current) : midYearStep(previous, last.mortality, current);
    },
    toProjection(states) {
      const populations = states.map(populationOf);
      return {
        baseYear,
        endYear,
        population: (year) => populations[year - baseYear],
        flow: (flow, year, sex) =>
          flow === 'naturalisations' ? 0 : states[year - baseYear][totalIndex(flow, sex)],
        rates: rates.at,
        warnings: distinctWarnings([
          ...people.warnings,
          ...rates.warnings,
          ...cappedEmigration(states.map(cappedPersons), baseYear),
          ...idleAdjustments(assumptions.adjustments, adjustable(assumptions)),
          ...idleRegionalSettings(assumptions),
          ...unreadIntercantonalMoves(data),
        ]),
      };
    },
  };
}

function cappedPersons(state: State): number {
  return sumOverSexes(null, (sex) => state[totalIndex('cappedEmigration', sex)]);
}

function adjustable({ migration }: Assumptions): AdjustmentTarget[] {
  return migration ? ['MORTALITY', 'FERTILITY', 'IMMIGRATION', 'EMIGRATION'] : ['MORTALITY', 'FERTILITY'];
}

/** The three components' rates, with the adjustments applied. */
export function resolveRates(assumptions: Assumptions): Schedule<YearRates> {
  const { baseYear, adjustments, migration: flows } = assumptions;
  const mortality = within(['mortality'], () => mortalitySchedule(assumptions.mortality, baseYear));
  const fertility = within(['fertility'], () => fertilitySchedule(assumptions.fertility, baseYear));
  const migration = flows && within(['migration'], () => migrationSchedule(flows, baseYear));
  const assumed = (year: number): YearRates => ({
    mortality: mortality.at(year),
    fertility: fertility.at(year),
    migration: migration?.at(year) ?? NO_MIGRATION,
  });
  return {
    at: memoize((year) => adjustRates(assumed(year), adjustments, year)),
    warnings: [...mortality.warnings, ...fertility.warnings, ...(migration?.warnings ?? [])],
  };
}

function adjustRates(rates: YearRates, adjustments: readonly Adjustment[], year: number): YearRates {
  if (adjustments.length === 0) return rates;
  const { mortality, fertility, migration } = rates;
  const adjust = (vectors: BySex<AgeVector>, target: AdjustmentTarget): BySex<AgeVector> =>
    bySex((sex) => adjusted(vectors[sex], adjustments, target, year, sex));
  return {
    mortality: adjust(mortality, 'MORTALITY'),
    fertility: { ...fertility, rates: adjusted(fertility.rates, adjustments, 'FERTILITY', year, 'FEMALE') },
    migration: {
      ...migration,
      immigration: adjust(migration.immigration, 'IMMIGRATION'),
      emigration: adjust(migration.emigration, 'EMIGRATION'),
    },
  };
}

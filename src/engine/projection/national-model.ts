import { startingPopulation } from '../data/starting-population.ts';
import { SEXES, sumOverSexes } from '../sex.ts';
import { within } from '../user-error.ts';
import { distinctWarnings } from '../warning.ts';
import type { AdjustmentTarget } from './adjustments.ts';
import type { Assumptions } from './assumptions.ts';
import { destatisStep } from './destatis-step.ts';
import { leslieStep } from './leslie-step.ts';
import { emptyState, populationOf, totalIndex } from './national-state.ts';
import {
  cappedEmigration,
  idleAdjustments,
  idleRegionalSettings,
  unreadIntercantonalMoves,
} from './projection-warnings.ts';
import type { State, StepModel } from './step-model.ts';
import { resolveRates } from './year-rates.ts';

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
      return isLeslie ? leslieStep(previous, last, current) : destatisStep(previous, last.mortality, current);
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

import { startingPopulation } from '../data/starting-population.ts';
import { SEXES, sumOverSexes } from '../sex.ts';
import { within } from '../user-error.ts';
import { distinctWarnings, type Warning } from '../warning.ts';
import { describeYears, yearsFromTo } from '../years.ts';
import type { Assumptions } from './assumptions.ts';
import { destatisStep } from './destatis-step.ts';
import { leslieStep } from './leslie-step.ts';
import { emptyState, populationOf, totalIndex } from './national-state.ts';
import type { State, StepModel } from './step-model.ts';
import { resolveRates } from './year-rates.ts';

/** One population by age and sex. */
export function nationalModel(assumptions: Assumptions): StepModel {
  const { data, baseYear, endYear } = assumptions;
  const isLeslie = assumptions.method === 'LESLIE';
  const rates = resolveRates(assumptions);
  const people = within(['baseYear'], () => startingPopulation(data, baseYear, rates.at(baseYear).mortality));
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
          ...cappedEmigration(states, baseYear),
          ...idleAdjustments(assumptions),
        ]),
      };
    },
  };
}

function cappedEmigration(states: readonly State[], baseYear: number): Warning[] {
  const capped = states.map((state) =>
    sumOverSexes(null, (sex) => state[totalIndex('cappedEmigration', sex)]),
  );
  const years = yearsFromTo(baseYear, baseYear + states.length - 1).filter((_, index) => capped[index] > 0);
  if (years.length === 0) return [];
  const total = Number(capped.reduce((sum, count) => sum + count).toPrecision(3));
  const message = `At some ages more people were to leave than there are, in ${describeYears(years)}. Emigration was capped, by ${total} persons in all.`;
  return [{ code: 'EMIGRATION_CAPPED', message }];
}

function idleAdjustments({ adjustments, migration }: Assumptions): Warning[] {
  const absent = migration ? ['NATURALISATION'] : ['NATURALISATION', 'IMMIGRATION', 'EMIGRATION'];
  return adjustments
    .filter(({ target }) => absent.includes(target))
    .map(({ target }) => ({
      code: 'ADJUSTMENT_WITHOUT_EFFECT',
      message: `This projection has no ${target}, so adjusting it changes nothing.`,
    }));
}

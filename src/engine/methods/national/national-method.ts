import {
  type AgeVector,
  type BySex,
  emptyState,
  populationOf,
  SEXES,
  type State,
  sumOverSexes,
  totalIndex,
  totalOf,
  vectorsOf,
  type Warning,
  warning,
  within,
  type YearRates,
} from '../../core/index.ts';
import { dataUpTo, type ObservedData, startingPopulation, tablesOf } from '../../data/index.ts';
import type { Shocks } from '../../models/index.ts';
import {
  cappedEmigration,
  idleAdjustments,
  isMigration,
  type KernelStep,
  type MethodDefinition,
  type MethodInputs,
  type StepModel,
  type Stepper,
} from '../common/index.ts';
import { centralRates, type RatesAmong, ratesMet, resolveRates, shockedRates } from './national-rates.ts';

/** A year's step for one population by age and sex. */
export interface NationalStep {
  /** Fills `departed`, if given, with the emigrants by age after any cap. */
  readonly step: (previous: State, last: YearRates, rates: YearRates, departed?: BySex<AgeVector>) => State;
  /** Set if births come from last year's fertility. */
  readonly readsLastFertility?: boolean;
  readonly kernel?: KernelStep;
}

export interface NationalStepper extends Stepper {
  readonly rates: RatesAmong;
}

export interface NationalModel extends StepModel, NationalStepper {
  readonly under: (shocks: Shocks) => NationalStepper;
}

const TARGETS = ['MORTALITY', 'FERTILITY', 'IMMIGRATION', 'EMIGRATION'] as const;
/** Measured by `npm run bench -- paths`. */
const PLAIN_STEP_COST = 60;

export function nationalMethod(definition: NationalStep): MethodDefinition {
  return {
    setUp: (inputs) => nationalModel(definition, inputs),
    targets: TARGETS,
    kernel: definition.kernel,
    stepCost: () => PLAIN_STEP_COST,
  };
}

export function nationalModel(
  { step, readsLastFertility }: NationalStep,
  inputs: MethodInputs,
): NationalModel {
  const { data, baseYear } = inputs;
  const central = resolveRates(inputs);
  const lifeTable = central.at(baseYear).mortality;
  // Between two periods the base year's life table would read the later one, which an automatic model never does.
  const known = inputs.mortality.spec.automatic ? dataUpTo(data, baseYear) : data;
  const people = within(['baseYear'], () => startingPopulation(data, baseYear, lifeTable, known));
  const start = emptyState();
  for (const sex of SEXES) populationOf(start)[sex].set(people.value[sex]);
  const warnings = [
    ...people.warnings,
    ...central.warnings,
    ...idleAdjustments(
      inputs.adjustments,
      TARGETS.filter((target) => inputs.migration || !isMigration(target)),
    ),
    ...unreadIntercantonalMoves(data),
  ];

  const along = (rates: RatesAmong): NationalStepper => ({
    rates,
    start,
    step(previous, year) {
      // Last year's migrants are not read, so the size that they were meant for does not matter.
      const residents = (): number => totalOf(populationOf(previous));
      return step(previous, rates(year - 1, residents), rates(year, residents));
    },
    toProjection(states) {
      const populations = states.map(populationOf);
      const stocks = {
        baseYear,
        endYear: baseYear + states.length - 1,
        population: (year: number) => populations[year - baseYear],
      };
      return {
        ...stocks,
        firstKnownAges: central.firstKnownAges,
        flow: (flow, year, sex) =>
          flow === 'naturalisations' ? 0 : states[year - baseYear][totalIndex(flow, sex)],
        rates: ratesMet(rates, stocks),
        warnings: [...warnings, ...cappedEmigration(states.map(cappedPersons), baseYear)],
      };
    },
  });
  return {
    ...along(centralRates(central.at)),
    under: (shocks) => along(shockedRates(central.at, shocks, inputs)),
    inputs(year) {
      const { mortality, migration } = central.at(year);
      const { fertility } = central.at(readsLastFertility ? year - 1 : year);
      const bySex = [central.at(year - 1).mortality, mortality];
      return [
        ...bySex.flatMap(({ MALE, FEMALE }) => [MALE, FEMALE]),
        ...vectorsOf(migration),
        fertility.rates,
        Float64Array.of(fertility.maleShare),
      ];
    },
  };
}

function cappedPersons(state: State): number {
  return sumOverSexes(null, (sex) => state[totalIndex('cappedEmigration', sex)]);
}

const INTERCANTONAL = ['INTERCANTONAL_IMMIGRATION', 'INTERCANTONAL_NET_MIGRATION'] as const;

function unreadIntercantonalMoves(data: ObservedData): Warning[] {
  if (INTERCANTONAL.every((measure) => tablesOf(data, measure).length === 0)) return [];
  const message =
    "The dataset's moves between cantons are left out, because only the method SWISS reads them.";
  return [warning('MEASURE_NOT_READ', message, { measure: 'INTERCANTONAL_IMMIGRATION', readBy: 'SWISS' })];
}

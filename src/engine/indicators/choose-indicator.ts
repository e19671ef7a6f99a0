import { ofSubpopulation, type SubpopulationChoice } from '../regional/subpopulation.ts';
import { invalidInput } from '../user-error.ts';
import type { Definition, IndicatorOptions } from './definition.ts';
import { flow, grossMigration, netMigration } from './flows.ts';
import type { Indicator } from './indicator.ts';
import { PENSION_DEFINITIONS } from './pension-definitions.ts';
import { type DependencyKind, dependencyRatio, medianAge, population } from './stocks.ts';
import { periodLifeExpectancy, totalFertilityRate } from './vital-rates.ts';

const DEFINITIONS = {
  POPULATION: { reads: ['sex', 'fromAge', 'toAge'], create: population },
  BIRTHS: { reads: ['sex'], create: (options) => flow('births', options) },
  DEATHS: { reads: ['sex'], create: (options) => flow('deaths', options) },
  NET_MIGRATION: { reads: ['sex'], create: netMigration },
  IMMIGRATION: { reads: ['sex'], create: (options) => grossMigration('immigration', options) },
  EMIGRATION: { reads: ['sex'], create: (options) => grossMigration('emigration', options) },
  NATURALISATIONS: { reads: ['sex'], create: (options) => flow('naturalisations', options) },
  TOTAL_FERTILITY_RATE: { reads: [], create: totalFertilityRate },
  LIFE_EXPECTANCY: { reads: ['sex', 'age'], create: periodLifeExpectancy },
  MEDIAN_AGE: { reads: ['sex'], create: medianAge },
  YOUTH_DEPENDENCY: dependency('YOUTH'),
  OLD_AGE_DEPENDENCY: dependency('OLD_AGE'),
  TOTAL_DEPENDENCY: dependency('TOTAL'),
  ...PENSION_DEFINITIONS,
} satisfies Record<string, Definition>;

export type IndicatorKind = keyof typeof DEFINITIONS;

export interface IndicatorInput extends IndicatorOptions, SubpopulationChoice {
  readonly kind: IndicatorKind;
}

/** An option that the kind would ignore is refused, because its result would look filtered. */
export function chooseIndicator({ kind, region, level, nationality, ...options }: IndicatorInput): Indicator {
  const { reads, create }: Definition = DEFINITIONS[kind];
  for (const option of Object.keys(options) as (keyof IndicatorOptions)[]) {
    if (options[option] == null || reads.includes(option)) continue;
    throw invalidInput(
      [option],
      `${option} does not apply to ${kind}, which takes: ${reads.join(', ') || 'no options'}.`,
    );
  }
  return ofSubpopulation(create(options), { region, level, nationality });
}

function dependency(kind: DependencyKind): Definition {
  return {
    reads: ['sex', 'workingAge', 'retirementAge'],
    create: (options) => dependencyRatio(kind, options),
  };
}

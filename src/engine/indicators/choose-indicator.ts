import { payAsYouGo, type PensionIndicators, type PensionInput } from '../pension/pay-as-you-go.ts';
import type { Sex } from '../sex.ts';
import { invalidInput, within } from '../user-error.ts';
import { flow, netMigration } from './flows.ts';
import type { Indicator } from './indicator.ts';
import { type DependencyKind, dependencyRatio, medianAge, population } from './stocks.ts';
import { periodLifeExpectancy, totalFertilityRate } from './vital-rates.ts';

interface IndicatorOptions {
  readonly sex?: Sex | null;
  readonly age?: number | null;
  readonly fromAge?: number | null;
  readonly toAge?: number | null;
  readonly workingAge?: number | null;
  readonly retirementAge?: number | null;
  readonly pension?: PensionInput | null;
}

interface Definition {
  readonly reads: readonly (keyof IndicatorOptions)[];
  readonly create: (options: IndicatorOptions) => Indicator;
}

const DEFINITIONS = {
  POPULATION: { reads: ['sex', 'fromAge', 'toAge'], create: population },
  BIRTHS: { reads: ['sex'], create: (options) => flow('births', options) },
  DEATHS: { reads: ['sex'], create: (options) => flow('deaths', options) },
  NET_MIGRATION: { reads: ['sex'], create: netMigration },
  TOTAL_FERTILITY_RATE: { reads: [], create: totalFertilityRate },
  LIFE_EXPECTANCY: { reads: ['sex', 'age'], create: periodLifeExpectancy },
  MEDIAN_AGE: { reads: ['sex'], create: medianAge },
  YOUTH_DEPENDENCY: dependency('YOUTH'),
  OLD_AGE_DEPENDENCY: dependency('OLD_AGE'),
  TOTAL_DEPENDENCY: dependency('TOTAL'),
  PENSION_COST: pension('cost'),
  CONTRIBUTION_RATE: pension('contributionRate'),
} satisfies Record<string, Definition>;

export type IndicatorKind = keyof typeof DEFINITIONS;

export interface IndicatorInput extends IndicatorOptions {
  readonly kind: IndicatorKind;
}

/** An option that the kind would ignore is refused, because its result would look filtered. */
export function chooseIndicator({ kind, ...options }: IndicatorInput): Indicator {
  const { reads, create }: Definition = DEFINITIONS[kind];
  for (const option of Object.keys(options) as (keyof IndicatorOptions)[]) {
    if (options[option] == null || reads.includes(option)) continue;
    throw invalidInput(
      [option],
      `${option} does not apply to ${kind}, which takes: ${reads.join(', ') || 'no options'}.`,
    );
  }
  return create(options);
}

function dependency(kind: DependencyKind): Definition {
  return {
    reads: ['sex', 'workingAge', 'retirementAge'],
    create: (options) => dependencyRatio(kind, options),
  };
}

function pension(name: keyof PensionIndicators): Definition {
  return {
    reads: ['pension'],
    create({ pension: input }) {
      if (!input) throw invalidInput(['pension'], 'A pension indicator needs pension.');
      return within(['pension'], () => payAsYouGo(input)[name]);
    },
  };
}

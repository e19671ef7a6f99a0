import {
  invalidInput,
  MAX_AGE,
  MAX_FLOW,
  type PathPoint,
  TOTAL_FERTILITY_RATES,
  totalOf,
} from '../core/index.ts';
import {
  DEFAULT_RETIREMENT_AGE,
  DEFAULT_WORKING_AGE,
  type IndicatorInput,
  population,
  totalFertilityRate,
  withRetirementAge,
} from '../indicators/index.ts';
import { netBySexSummingTo } from '../models/index.ts';
import type { Projection } from '../population/index.ts';
import type { AssumptionChanges, Assumptions, ComponentField } from '../projection/index.ts';
import type { SearchSpace } from './search.ts';

export type Lever = 'NET_MIGRATION' | 'TOTAL_FERTILITY_RATE' | 'RETIREMENT_AGE';

/** All that a lever can change. */
export interface Setting {
  readonly assumptions: Assumptions;
  readonly indicator: IndicatorInput;
}

interface LeverDefinition {
  readonly label: string;
  /** `opening` is the projection of the base year alone. */
  readonly space: (setting: Setting, opening: Projection) => SearchSpace;
  /** The component that it changes, if any. */
  readonly field?: ComponentField;
  readonly set: (
    setting: Setting,
    value: number,
  ) => { readonly changes: AssumptionChanges; readonly indicator: IndicatorInput };
}

/** Yearly net migration is sought within this share of the starting population, either way. */
const MAX_NET_MIGRATION_SHARE = 0.1;
/** So that an empty territory can be settled. */
const LEAST_NET_MIGRATION_BOUND = 1000;

export const LEVERS: Record<Lever, LeverDefinition> = {
  NET_MIGRATION: {
    label: 'net migration',
    field: 'migration',
    space(_, opening) {
      const people = population().valueAt(opening, opening.baseYear) ?? 0;
      const share = Math.round(MAX_NET_MIGRATION_SHARE * people);
      const bound = Math.min(MAX_FLOW, Math.max(LEAST_NET_MIGRATION_BOUND, share));
      const { immigration, emigration } = opening.rates(opening.baseYear).migration;
      return { min: -bound, max: bound, start: totalOf(immigration) - totalOf(emigration), step: bound / 50 };
    },
    set({ assumptions, indicator }, value) {
      const bySex = assumptions.migration?.spec.netBySex;
      const migration = bySex
        ? { netBySex: netBySexSummingTo(value, bySex) }
        : { net: [{ year: assumptions.baseYear, value }] };
      return { changes: { migration }, indicator };
    },
  },
  TOTAL_FERTILITY_RATE: {
    label: 'a total fertility rate',
    field: 'fertility',
    space: (_, opening) => ({
      ...TOTAL_FERTILITY_RATES,
      start: totalFertilityRate().valueAt(opening, opening.baseYear) ?? 0,
      step: 0.5,
    }),
    set({ assumptions, indicator }, value) {
      const fertility = { totalFertilityRate: [{ year: assumptions.baseYear, value }] };
      return { changes: { fertility }, indicator };
    },
  },
  RETIREMENT_AGE: {
    label: 'a retirement age',
    space({ indicator }) {
      if (!readsRetirementAge(indicator)) {
        const message = `The retirement age has no effect on ${indicator.kind}. Choose a dependency ratio or a pension indicator.`;
        throw invalidInput(['lever'], message);
      }
      return { min: workingAgeOf(indicator) + 1, max: MAX_AGE, start: DEFAULT_RETIREMENT_AGE, step: 1 };
    },
    set: ({ assumptions, indicator }, value) => ({
      changes: {},
      indicator: setRetirementAge(indicator, value, assumptions.baseYear),
    }),
  },
};

const RATIOS_THAT_READ_IT: readonly string[] = ['YOUTH_DEPENDENCY', 'OLD_AGE_DEPENDENCY', 'TOTAL_DEPENDENCY'];

export function readsRetirementAge({ kind, pension }: IndicatorInput): boolean {
  return pension != null || RATIOS_THAT_READ_IT.includes(kind);
}

function workingAgeOf({ pension, workingAge }: IndicatorInput): number {
  return (pension ? pension.workingAge : workingAge) ?? DEFAULT_WORKING_AGE;
}

/** The same indicator with one retirement age, before and after `year` as well. */
function setRetirementAge(input: IndicatorInput, age: number, year: number): IndicatorInput {
  const { pension } = input;
  return pension
    ? { ...input, pension: withRetirementAge(pension, age, year) }
    : { ...input, retirementAge: age };
}

/** The same indicator with its whole schedule of retirement ages moved. */
export function shiftRetirementAge(input: IndicatorInput, years: number, year: number): IndicatorInput {
  const { pension } = input;
  const schedule = pension?.retirementAgeByBirthYear ? 'retirementAgeByBirthYear' : 'retirementAge';
  if (!pension) return { ...input, retirementAge: (input.retirementAge ?? DEFAULT_RETIREMENT_AGE) + years };
  const path: readonly PathPoint[] = pension[schedule] ?? [{ year, value: DEFAULT_RETIREMENT_AGE }];
  const moved = path.map((point) => ({ year: point.year, value: point.value + years }));
  return { ...input, pension: { ...pension, [schedule]: moved } };
}

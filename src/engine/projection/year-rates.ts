import type { AgeVector } from '../ages.ts';
import type { Schedule } from '../component.ts';
import { type Fertility, fertilitySchedule } from '../fertility/fertility-schedule.ts';
import { memoize } from '../memoize.ts';
import { migrationSchedule } from '../migration/migration-schedule.ts';
import { type Migration, NO_MIGRATION } from '../migration/migration.ts';
import { type Mortality, mortalitySchedule } from '../mortality/mortality-schedule.ts';
import { type BySex, bySex } from '../sex.ts';
import { within } from '../user-error.ts';
import { adjusted, type Adjustment, type AdjustmentTarget } from './adjustments.ts';
import type { Assumptions } from './assumptions.ts';

/** Everything assumed for one calendar year. */
export interface YearRates {
  readonly mortality: Mortality;
  readonly fertility: Fertility;
  readonly migration: Migration;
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

import type { AgeVector } from '../ages.ts';
import { memoizeFor } from '../memoize.ts';
import { type Migration, netMigration } from '../migration/migration.ts';
import { type BySex, bySex } from '../sex.ts';
import type { WithWarnings } from '../warning.ts';
import type { Measure, ObservedData } from './observed-data.ts';
import { coveredYears, periodsOf } from './periods.ts';
import { publishedFlow } from './published-flow.ts';
import { residualMigration, residualYears } from './residual-migration.ts';

const FLOWS = ['IMMIGRATION', 'EMIGRATION', 'NET_MIGRATION'] as const;

function yearsWith(data: ObservedData, measures: readonly Measure[]): number[] {
  return coveredYears(measures.flatMap((measure) => [...periodsOf(data, measure).values()]));
}

export function hasPublishedMigration(data: ObservedData): boolean {
  return yearsWith(data, FLOWS).length > 0;
}

/** False also where only one of the two directions is published. */
export function hasMigrationBothWays(data: ObservedData): boolean {
  const has = (measure: Measure): boolean => periodsOf(data, measure).size > 0;
  return has('NET_MIGRATION') || (has('IMMIGRATION') && has('EMIGRATION'));
}

/** The years with published migration or, in a dataset without any, with a residual between stocks. */
export function migrationYears(data: ObservedData): readonly number[] {
  return hasPublishedMigration(data) ? yearsWith(data, FLOWS) : residualYears(data);
}

/** A year's migrants by age on 31 December: arrivals and departures if both are known, else the net figure. */
export const observedMigration = memoizeFor((data: ObservedData, year: number): WithWarnings<Migration> => {
  if (!hasPublishedMigration(data) && residualYears(data).includes(year))
    return residualMigration(data, year);
  const has = (measure: Measure): boolean => yearsWith(data, [measure]).includes(year);
  const read = (measure: Measure): WithWarnings<BySex<AgeVector>> => {
    const flow = bySex((sex) => publishedFlow(data, measure, year, sex));
    return {
      value: bySex((sex) => flow[sex].value),
      warnings: [...flow.MALE.warnings, ...flow.FEMALE.warnings],
    };
  };
  if (has('NET_MIGRATION') && !(has('IMMIGRATION') && has('EMIGRATION'))) {
    const { value, warnings } = read('NET_MIGRATION');
    return { value: netMigration(value), warnings };
  }
  const [arrivals, departures] = [read('IMMIGRATION'), read('EMIGRATION')];
  return {
    value: { immigration: arrivals.value, emigration: departures.value, isGross: true },
    warnings: [...arrivals.warnings, ...departures.warnings],
  };
});

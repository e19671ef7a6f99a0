import { checkNumber, type Warning, yearsFromTo } from '../core/index.ts';
import type { Series } from '../indicators/index.ts';
import {
  automaticFertility,
  automaticMigration,
  automaticMortality,
  POOLED,
  type PooledForecast,
  QUANTILES,
} from '../models/index.ts';
import type { Assumptions } from '../projection/index.ts';

/** The component behind each series, and the series' place among that component's. */
const SERIES = {
  MALE_LIFE_EXPECTANCY: { field: 'mortality', fit: automaticMortality, index: 0, unit: 'YEARS' },
  FEMALE_LIFE_EXPECTANCY: { field: 'mortality', fit: automaticMortality, index: 1, unit: 'YEARS' },
  TOTAL_FERTILITY_RATE: { field: 'fertility', fit: automaticFertility, index: 0, unit: 'BIRTHS_PER_WOMAN' },
  NET_MIGRATION_RATE: { field: 'migration', fit: automaticMigration, index: 0, unit: 'PER_1000' },
} as const;

/** One series of an automatic model, from its history to the scenario's end. */
export interface AutomaticDescription {
  readonly startYear: number;
  readonly history: Series;
  readonly central: Series;
  readonly quantile: (p: number) => Series;
  readonly leansOnPool: PooledForecast['leansOnPool'];
  readonly figures: readonly { readonly name: string; readonly value: number }[];
  readonly source: string;
  readonly warnings: readonly Warning[];
}

/** Null unless the series' component is automatic. */
export function describeAutomatic(
  assumptions: Assumptions,
  series: keyof typeof SERIES,
): AutomaticDescription | null {
  const { field, fit, index, unit } = SERIES[series];
  const component = assumptions[field];
  if (!component?.spec.automatic) return null;
  const { histories, forecast, valuesIn, warnings } = fit(
    component.spec.automatic,
    component.data,
    assumptions.baseYear,
  );
  const { startYear, leansOnPool, figures } = forecast;
  const history = histories[index];
  const over = (first: number, last: number, valueIn: (year: number) => number | null): Series => {
    const years = yearsFromTo(first, Math.max(first, last));
    return { unit, years, values: years.map(valueIn) };
  };
  return {
    startYear,
    history: over(
      history[0].fromYear,
      history[history.length - 1].toYear,
      (year) => history.find(({ fromYear, toYear }) => fromYear <= year && year <= toYear)?.value ?? null,
    ),
    central: over(startYear, assumptions.endYear, (year) => valuesIn(year)[index]),
    quantile(p) {
      checkNumber(['p'], p, QUANTILES);
      return over(startYear, assumptions.endYear, (year) => forecast.quantile(p, year)[index]);
    },
    leansOnPool,
    figures: Object.entries(figures).map(([name, value]) => ({ name, value })),
    source: POOLED.source,
    warnings,
  };
}

import { invalidInput } from '../core/index.ts';
import { mortalityYears, type ObservedData, unusableTables } from '../data/index.ts';
import {
  type AssumptionChanges,
  DEFAULT_HORIZON_YEARS,
  type NamedParts,
  newAssumptions,
} from '../projection/index.ts';
import { Forecaster } from './forecaster.ts';

export interface MortalityForecastOptions {
  /** By default the automatic model. */
  readonly mortality?: AssumptionChanges['mortality'] | null;
  /** By default the last year of the dataset's mortality. */
  readonly baseYear?: number | null;
  readonly endYear?: number | null;
}

/** Forecasts mortality without a population or fertility. Its paths are those of any scenario with that mortality. */
export function mortalityForecast(
  data: ObservedData,
  options: MortalityForecastOptions,
  named?: NamedParts,
): Forecaster {
  const baseYear = options.baseYear ?? mortalityYears(data).at(-1);
  if (baseYear === undefined) {
    const sentences = [
      'The dataset has no mortality by age.',
      ...unusableTables(data, ['DEATH_PROBABILITY', 'DEATH_RATE', 'DEATHS']),
      'Import some, or give baseYear and name a component with mortality.componentId.',
    ];
    throw invalidInput(['baseYear'], sentences.join(' '));
  }
  const endYear = options.endYear ?? baseYear + DEFAULT_HORIZON_YEARS;
  const mortality = options.mortality ?? { automatic: {} };
  return new Forecaster(newAssumptions(data, { baseYear, endYear, mortality }, named), 'mortality');
}

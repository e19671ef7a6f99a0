// Forecasts of fertility, life expectancy and net migration, with coefficients pooled over many countries.

export {
  forecastFertility,
  forecastLifeExpectancy,
  forecastMigrationRate,
  POOLED,
  type PooledCoefficients,
} from './baseline.ts';
export type { Course, History, Observation, PooledForecast } from './pooled-forecast.ts';

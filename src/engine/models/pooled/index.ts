// Forecasts of fertility, life expectancy and net migration, with coefficients pooled over many countries.

export type { PooledCoefficients } from './coefficients.ts';
export { forecastFertility } from './fertility.ts';
export { POOLED } from './fitted.ts';
export { forecastLifeExpectancy } from './life-expectancy.ts';
export { forecastMigrationRate } from './migration.ts';
export type { Course, History, Observation, PooledForecast } from './pooled-forecast.ts';

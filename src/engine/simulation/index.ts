// Monte Carlo forecasts.

export { forecastWarnings } from './forecast-warnings.ts';
export { Forecaster, forecastCost } from './forecaster.ts';
export { COMMON_INDICATORS } from './kernel/index.ts';
export { mortalityForecast, type MortalityForecastOptions } from './mortality-forecast.ts';
export { isStochastic, type PathRunner, plainRunner, randomModel, usesKernel } from './paths/index.ts';
export {
  type Block,
  decodeColumn,
  Distribution,
  joinBlocks,
  PyramidDistribution,
  readerOf,
  type Reading,
  readingKey,
  type Sample,
} from './results/index.ts';
export { type Chunk, COMMON_KEYS, pathRunner, simulateChunk } from './simulate-chunk.ts';
export {
  checkPaths,
  chunksOf,
  DEFAULT_PATHS,
  DEFAULT_SEED,
  type Draws,
  pathCost,
  simulate,
  simulating,
  SIMULATION_VERSION,
} from './simulate.ts';

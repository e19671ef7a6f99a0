// A population through the years, and its parts.

export { datasetTerritory, subpopulationTable } from './dataset-regions.ts';
export { peopleIn, tracedBack } from './earlier-years.ts';
export {
  breakdown,
  type BreakdownPart,
  requirePart,
  subpopulation,
  type SubpopulationChoice,
  WHOLE,
  wholeOf,
  zoneNames,
} from './parts.ts';
export {
  checkProjectedYear,
  type DividedResults,
  type Flow,
  type Part,
  type Projection,
  projectionOf,
  type Selection,
  sharedYears,
  type Span,
  totalPopulation,
  withWarnings,
} from './projection.ts';
export { pooledMortalityOf, sumInOrder, sumProjections } from './sum.ts';
export {
  namedLevels,
  type RegionName,
  type Territory,
  territoryOf,
  ZONE_LEVEL,
  zonesOfRegion,
} from './territory.ts';

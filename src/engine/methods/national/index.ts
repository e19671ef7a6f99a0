// The methods for one population by age and sex.

export { DESTATIS } from './destatis.ts';
export { LESLIE } from './leslie.ts';
export {
  type MigrationLine,
  migrationLine,
  resolveRates,
  shiftedArrivals,
  shiftedDepartures,
  shockedRates,
} from './national-rates.ts';

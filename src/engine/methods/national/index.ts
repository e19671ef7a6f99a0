// The methods for one population by age and sex.

export { nationalMethod, nationalModel, type NationalStep, type NationalStepper } from './national-method.ts';
export {
  type MigrationLine,
  migrationLine,
  ratesMet,
  resolveRates,
  shiftedArrivals,
  shiftedDepartures,
  shockedRates,
} from './national-rates.ts';

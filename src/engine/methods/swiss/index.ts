// The method for zones and two nationalities.

export {
  type Accounts,
  accountsOf,
  requireSwissPart,
  type SwissPart,
  swissPartOf,
  zoneFactors,
  zoneKeys,
} from './canton-accounts.ts';
export { entryTotal } from './canton-results.ts';
export { ARRIVALS, DEPARTURES } from './cell-layout.ts';
export type { MoveKind, RegionalSettings } from './regional-settings.ts';
export { SWISS } from './swiss.ts';
export { unbalancedMoves } from './zone-history.ts';

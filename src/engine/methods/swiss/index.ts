// The method for zones and two nationalities.

export { SWISS } from './swiss.ts';
export { unbalancedMoves } from './zone-history.ts';

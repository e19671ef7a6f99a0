import { impliedRates, statesBacktest, zonesAddUp } from '../regional/states.ts';
import type { Suite } from '../suite.ts';

export default {
  title: "Germany's states and districts",
  order: 1.5,
  sections: [statesBacktest, impliedRates, zonesAddUp],
} satisfies Suite;

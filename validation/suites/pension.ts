import { monthlySavings, personalBurdens } from '../pension/burdens.ts';
import { contributionRates, cumulativeCosts, yearlyCosts } from '../pension/costs.ts';
import type { Suite } from '../suite.ts';

export default {
  title: 'Pensions',
  order: 4,
  sections: [yearlyCosts, cumulativeCosts, contributionRates, monthlySavings, personalBurdens],
} satisfies Suite;

import { futureBurdens, monthlySavings, pastBurdens } from '../pension/burdens.ts';
import {
  cumulativeCosts,
  earlyCosts,
  fittedContributionRates,
  statedContributionRates,
  yearlyCosts,
} from '../pension/costs.ts';
import type { Suite } from '../suite.ts';

export default {
  title: 'Pensions, against Myšičková (2007)',
  order: 6,
  sections: [
    yearlyCosts,
    earlyCosts,
    cumulativeCosts,
    statedContributionRates,
    fittedContributionRates,
    monthlySavings,
    futureBurdens,
    pastBurdens,
  ],
} satisfies Suite;

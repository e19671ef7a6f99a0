import { fittedCoefficients, longLived, poorHistories, unBackTest } from '../pooled/back-test.ts';
import { otherCountriesBackTest, yearlyFertilityBackTest } from '../pooled/held-out.ts';
import { besideTheUn, pandemic } from '../pooled/outlook.ts';
import { wholeProjections } from '../pooled/whole-projections.ts';
import type { Suite } from '../suite.ts';

export default {
  title: 'The pooled model',
  order: 2.5,
  sections: [
    unBackTest,
    otherCountriesBackTest,
    yearlyFertilityBackTest,
    wholeProjections,
    longLived,
    poorHistories,
    pandemic,
    besideTheUn,
    fittedCoefficients,
  ],
} satisfies Suite;

import { backTests } from '../forecast/back-test.ts';
import { paperIntervals, paperLifeExpectancy, paperPopulation } from '../forecast/paper.ts';
import { referenceMatched, referencePoisson, referenceSvd } from '../forecast/reference.ts';
import { builtInRefit, paperRefit, zeroRates } from '../forecast/refits.ts';
import type { Suite } from '../suite.ts';

export default {
  title: 'Stochastic forecasts',
  order: 3,
  sections: [
    paperLifeExpectancy,
    paperPopulation,
    paperIntervals,
    paperRefit,
    referenceSvd,
    referencePoisson,
    referenceMatched,
    zeroRates,
    builtInRefit,
    ...backTests,
  ],
} satisfies Suite;

import { backTests } from '../forecast/back-test.ts';
import { norwegianFits } from '../forecast/norwegian-fits.ts';
import { paperIntervals, paperLifeExpectancy, paperPopulation } from '../forecast/paper.ts';
import {
  referenceMatched,
  referenceMatchedToLifeExpectancy,
  referencePoisson,
  referenceSvd,
} from '../forecast/reference.ts';
import { builtInRefit, paperRefit, paperSigmas, plainSvd, zeroRates } from '../forecast/refits.ts';
import type { Suite } from '../suite.ts';

export default {
  title: 'Stochastic forecasts',
  order: 2,
  sections: [
    referenceSvd,
    referencePoisson,
    referenceMatched,
    ...backTests,
    plainSvd,
    referenceMatchedToLifeExpectancy,
    paperLifeExpectancy,
    paperPopulation,
    paperIntervals,
    paperRefit,
    paperSigmas,
    zeroRates,
    norwegianFits,
    builtInRefit,
  ],
} satisfies Suite;

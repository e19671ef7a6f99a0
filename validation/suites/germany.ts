import {
  de14AgeErrors,
  de14Ages,
  de14Constant,
  de14Replacement,
  de14Sexes,
  de14Totals,
} from '../germany/de14-official.ts';
import { de14Migration, de14Summary } from '../germany/de14-summary.ts';
import { de16 } from '../germany/de16.ts';
import { de2010, de2010Unpaced } from '../germany/de2010.ts';
import type { Suite } from '../suite.ts';

export default {
  title: 'Deterministic projections of Germany',
  order: 3,
  sections: [
    de14Totals,
    de14Sexes,
    de14Ages,
    de14AgeErrors,
    de14Replacement,
    de14Constant,
    de14Summary,
    de14Migration,
    de16,
    de2010Unpaced,
    de2010,
  ],
} satisfies Suite;

import { builtInVariants, fromRawTables, storedSlopes } from '../cohorts/variants.ts';
import type { Suite } from '../suite.ts';

export default {
  title: 'Cohort life tables',
  order: 5,
  sections: [fromRawTables, builtInVariants, storedSlopes],
} satisfies Suite;

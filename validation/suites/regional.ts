import { backtest2022, errorMeasures } from '../regional/backtest.ts';
import { edition2020, edition2025 } from '../regional/official.ts';
import { fromToday, inHindsight } from '../regional/subregions.ts';
import type { Suite } from '../suite.ts';

export default {
  title: 'Regional projections of Aargau',
  order: 1,
  sections: [edition2020, edition2025, backtest2022, inHindsight, errorMeasures, fromToday],
} satisfies Suite;

import { backtest2022 } from '../regional/backtest.ts';
import { edition2020, edition2025 } from '../regional/official.ts';
import { fromToday, inHindsight } from '../regional/subregions.ts';
import type { Suite } from '../suite.ts';

export default {
  title: 'Regional projections of Aargau',
  order: 7,
  sections: [edition2020, edition2025, fromToday, backtest2022, inHindsight],
} satisfies Suite;

import { britishLifeExpectancy } from '../data/life-expectancy.ts';
import { norway, norwegianDeaths } from '../data/norway.ts';
import { refittedTrends } from '../data/trends.ts';
import type { Suite } from '../suite.ts';

export default {
  title: 'From published data to a projection',
  order: 4,
  sections: [britishLifeExpectancy, norway, norwegianDeaths, refittedTrends],
} satisfies Suite;

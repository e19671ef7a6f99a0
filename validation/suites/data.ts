import { britishLifeExpectancy } from '../data/life-expectancy.ts';
import { norway } from '../data/norway.ts';
import { refittedTrends } from '../data/trends.ts';
import type { Suite } from '../suite.ts';

export default {
  title: 'From published data to a projection',
  order: 2.5,
  sections: [refittedTrends, britishLifeExpectancy, norway],
} satisfies Suite;

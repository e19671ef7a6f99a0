import type { BySex } from '../../src/engine/core/index.ts';
import type { ObservedData } from '../../src/engine/data/index.ts';
import { type MortalitySpec, trendSlopesOf, type TrendSpec } from '../../src/engine/models/index.ts';
import { readCatalogue } from '../../src/store/built-in/catalogue.ts';
import { SEX_NAMES } from '../germany/built-in.ts';
import type { Section } from '../suite.ts';
import { FIRST_GERMAN_YEAR, GERMAN_HISTORY, germanHistory } from './german-history.ts';
import { largestGap, type Pair } from './largest-gap.ts';

/** The slopes are stored to six decimals. */
export const ROUNDING = 1e-6;
/** 2m/(2 + m) lies about m/3 above our q(0) in logs, and m(0) fell by at most 0.0007 a year in these windows. */
const INFANT_TOLERANCE = 3e-4;

const TRENDS = [
  { componentId: 'de2010-M1', fromYear: 1876, toYear: 2010 },
  { componentId: 'de2010-M2', fromYear: 1950, toYear: 2010 },
  { componentId: 'de2010-M3', fromYear: 1987, toYear: 2010 },
  { componentId: 'de14-L2', fromYear: 1971, toYear: 2016, isUnited: true },
  { componentId: 'de16-L2', fromYear: 1971, toYear: 2023, isUnited: true },
];

export const refittedTrends: Section = {
  title: 'The built-in mortality trends, refitted from the raw tables',
  evidence: 'SELF_CHECK',
  reason:
    'The stored slopes come from these same tables, so this shows their origin, not that they will hold.',
  note: "Slopes of ln q in percent a year, from Destatis's life tables and West Germany in the Human Mortality Database. The two trends since 1971 are smoothed by a moving mean. The built-in slopes were fitted outside Kohorte with q = 2m/(2 + m) at every age; at age 0 Kohorte allows for infants dying early in the year, so that age has a wider tolerance.",
  needs: GERMAN_HISTORY,
  async figures(read) {
    const [west, united] = [
      await germanHistory(read, Infinity),
      await germanHistory(read, FIRST_GERMAN_YEAR),
    ];
    return TRENDS.flatMap(({ componentId, isUnited, ...trend }) => {
      const pairs = isUnited
        ? slopePairs(componentId, { trend, trendSmoothing: 'MOVING_MEAN' }, united)
        : slopePairs(componentId, { trend }, west);
      const subject = `${trend.fromYear}-${trend.toYear}`;
      const [infants, others] = [pairs.filter(({ age }) => age === 0), pairs.filter(({ age }) => age > 0)];
      return [
        largestGap(`${subject}, ages 1-100`, others, 100 * ROUNDING),
        largestGap(`${subject}, age 0`, infants, 100 * INFANT_TOLERANCE),
      ];
    });
  },
};

/** A built-in component's slopes beside those that `spec` fits to `data`, in percent. */
export function slopePairs(
  componentId: string,
  spec: TrendSpec,
  data: ObservedData,
): (Pair & { age: number })[] {
  const component = readCatalogue().components.find(({ id }) => id === componentId);
  const stored: BySex<readonly number[]> = (component!.spec as MortalitySpec).trendSlopes!.slopes;
  const fitted = trendSlopesOf(spec, data)!.value;
  return SEX_NAMES.flatMap(([sex, people]) =>
    stored[sex].map((slope, age) => ({
      age,
      where: `${people} aged ${age}`,
      published: 100 * slope,
      ours: 100 * fitted[sex][age],
    })),
  );
}

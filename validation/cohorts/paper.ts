import type { TrendSpec } from '../../src/engine/models/index.ts';

// Statistisches Bundesamt (2017), "Kohortensterbetafeln für Deutschland".

export const JUMP_OFF_YEAR = 2014;
const SINCE_1971 = { fromYear: 1971, toYear: JUMP_OFF_YEAR };

/** Section 1.3.4: the windows of each variant's slopes. */
export const TRENDS: readonly TrendSpec[] = [
  { trend: { fromYear: 1876, toYear: JUMP_OFF_YEAR }, combinedTrends: [SINCE_1971] },
  { trend: SINCE_1971 },
];

export const COMPONENT_IDS = ['de2017-V1', 'de2017-V2'];

/** Tables 1a and 1b: life expectancy at birth and at 65, in variant 1 and, where it differs, variant 2. */
export const LIFE_EXPECTANCY = [
  { birthYear: 1871, MALE: { 0: [39.0], 65: [11.6] }, FEMALE: { 0: [42.0], 65: [12.5] } },
  { birthYear: 1900, MALE: { 0: [46.3], 65: [12.2] }, FEMALE: { 0: [52.3], 65: [15.8] } },
  { birthYear: 1925, MALE: { 0: [61.0], 65: [15.8] }, FEMALE: { 0: [68.6], 65: [19.6] } },
  {
    birthYear: 1950,
    MALE: { 0: [71.9, 72.1], 65: [18.9, 19.2] },
    FEMALE: { 0: [78.9, 79.2], 65: [22.3, 22.7] },
  },
  {
    birthYear: 1975,
    MALE: { 0: [79.9, 81.1], 65: [21.4, 22.5] },
    FEMALE: { 0: [85.3, 86.3], 65: [24.4, 25.5] },
  },
  {
    birthYear: 2000,
    MALE: { 0: [83.8, 87.2], 65: [22.1, 25.4] },
    FEMALE: { 0: [87.8, 90.9], 65: [24.8, 27.9] },
  },
  {
    birthYear: 2017,
    MALE: { 0: [84.3, 89.8], 65: [22.1, 27.1] },
    FEMALE: { 0: [88.2, 92.9], 65: [24.8, 29.3] },
  },
];

/** Section 2.2: the percentage of those born in 2017 who reach 100, in each variant. */
export const CENTENARIANS = { MALE: [3, 16], FEMALE: [5, 22] };

import { ageVector } from '../../../src/engine/core/ages.ts';
import { emptyState, populationOf, totalIndex } from '../../../src/engine/core/mid-year-step.ts';
import { bySex } from '../../../src/engine/core/sexes.ts';
import { leslieStep } from '../../../src/engine/methods/leslie.ts';

const at = (values: Record<number, number>) => ageVector((age) => values[age] ?? 0);

function yearOf({ q, fertility, arriving = {}, leaving = {} }) {
  return {
    mortality: bySex(() => at(q)),
    fertility: { rates: at(fertility), maleShare: 0.6 },
    migration: {
      immigration: bySex(() => at(arriving)),
      emigration: bySex(() => at(leaving)),
      isGross: true,
    },
  };
}

const opening = emptyState();
populationOf(opening).FEMALE.set(at({ 30: 900, 120: 3 }));
const state = leslieStep(
  opening,
  yearOf({ q: { 0: 0.1, 30: 0.2 }, fertility: { 30: 0.5 } }),
  yearOf({ q: { 0: 0.9, 31: 0.5 }, fertility: { 31: 9 }, arriving: { 31: 50 }, leaving: { 31: 20, 60: 7 } }),
);
const { MALE, FEMALE } = populationOf(state);

test('a cohort survives with (1 - q)(1 - q′/2)/(1 - q/2), and its migrants arrive at the end', () => {
  // 900 x 0.8 x 0.75 / 0.9 = 600
  expect([FEMALE[31], MALE[31]]).toEqual([expect.closeTo(630, 9), 30]);
});

test("births come from last year's women and rates, and survive with 1 - q(0)/2", () => {
  expect(state[totalIndex('births', 'MALE')]).toBeCloseTo(270, 9);
  expect([MALE[0], FEMALE[0]]).toEqual([256.5, 171].map((count) => expect.closeTo(count, 9)));
});

test('deaths count the cohort, the babies and the oldest, and absent people cannot leave', () => {
  expect(state[totalIndex('deaths', 'FEMALE')]).toBeCloseTo(300 + 9 + 3, 9);
  expect([FEMALE[60], state[totalIndex('cappedEmigration', 'FEMALE')]]).toEqual([0, 7]);
});

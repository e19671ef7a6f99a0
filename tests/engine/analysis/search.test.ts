import { search as searching } from '../../../src/engine/analysis/search.ts';
import { withoutPause } from '../../../src/engine/core/pausable.ts';

const search = (f, target, space) => withoutPause(searching(f, target, space));
const SPACE = { min: -10, max: 10, start: 1, step: 0.5 };

test.each([
  ['a line', (x) => 3 * x + 1, 13, 4, 3],
  ['a ratio of lines', (x) => (x + 30) / (2 * x + 25), 0.9, 9.375, 4],
  ['an exponential', Math.exp, 20, Math.log(20), 10],
])('solves %s in few evaluations', (_, f, target, expected, budget) => {
  let calls = 0;
  expect(search((x) => (calls++, f(x)), target, SPACE).found).toBeCloseTo(expected, 7);
  expect(calls).toBeLessThanOrEqual(budget);
});

test('finds a target near the bottom of a dip', () => {
  const { found } = search((x) => Math.cosh((x + 6.3) / 4), 1.0001, SPACE);
  expect(Math.abs(found + 6.3)).toBeCloseTo(4 * Math.acosh(1.0001), 5);
});

test('reports the range of an unreachable target, with an extreme between the ends', () => {
  expect(search((x) => (x - 3.3) ** 2 + 2, 1, SPACE)).toEqual({
    reached: { min: expect.closeTo(2, 8), max: expect.closeTo(13.3 ** 2 + 2, 8) },
  });
});

test('does not take a jump for a solution', () => {
  expect(search((x) => (x < 2 ? 0 : 10), 5, SPACE)).toEqual({ reached: { min: 0, max: 10 } });
});

test('works around places where the function is undefined', () => {
  expect(search((x) => (x < 3 ? null : 2 * x), 14, SPACE).found).toBeCloseTo(7, 8);
  expect(search(() => null, 14, SPACE)).toEqual({ reached: null });
});

test('finds a target that is reached only just before the function ends', () => {
  expect(search((x) => (x <= -4 ? null : 1 + (x + 4) ** -6), 2, SPACE).found).toBeCloseTo(-3, 7);
});

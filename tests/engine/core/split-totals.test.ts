import fc from 'fast-check';
import { splitTotals } from '../../../src/engine/core/interpolate.ts';
import { range, sum } from '../data/toy-data.ts';

test('a straight line is recovered from its five-year totals', () => {
  const line = range(0, 19).map((age) => 100 - 3 * age);
  const totals = range(0, 15, 5).map((from) => sum(line.slice(from, from + 5)));
  splitTotals(range(0, 20, 5), totals).forEach((value, age) => expect(value).toBeCloseTo(line[age], 9));
});

test('any groups keep their totals and their signs', () => {
  const group = fc.tuple(
    fc.integer({ min: 1, max: 10 }),
    fc.oneof(fc.constant(0), fc.integer({ min: -50, max: 1e6 })),
  );
  const property = fc.property(fc.array(group, { minLength: 1, maxLength: 12 }), (groups) => {
    const bounds = range(0, groups.length).map((count) =>
      sum(groups.slice(0, count).map(([width]) => width)),
    );
    const split = splitTotals(
      bounds,
      groups.map(([, total]) => total),
    );
    groups.forEach(([, total], index) => {
      const parts = split.slice(bounds[index], bounds[index + 1]);
      expect(sum(parts)).toBeCloseTo(total, 6);
      expect(parts.every((part) => part * total >= 0)).toBe(true);
    });
  });
  fc.assert(property, { seed: 1, numRuns: 200 });
});

test('a missing group stays missing, and its neighbours keep their totals', () => {
  const split = splitTotals([0, 2, 4, 6], [10, NaN, 30]);
  expect(split).toEqual([5, 5, NaN, NaN, 15, 15]);
});

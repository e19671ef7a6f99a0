import fc from 'fast-check';
import { pyramid } from '../../../src/engine/indicators/common/pyramid.ts';
import { refusal, toyProjection } from './toy-projection.ts';

const projection = toyProjection({ people: (_, sex) => (sex === 'MALE' ? 1 : 2) });

test('the last group is open, and the one before it as wide as is left', () => {
  expect(pyramid(projection, 2021, { groupWidth: 30, openAge: 61 })).toEqual({
    year: 2021,
    ages: [0, 30, 60, 61],
    labels: ['0-29', '30-59', '60', '61+'],
    male: [30, 30, 1, 60],
    female: [60, 60, 2, 120],
    total: 363,
  });
});

test('by default there are single ages up to 100+', () => {
  expect(pyramid(projection, 2020).labels.slice(-3)).toEqual(['98', '99', '100+']);
});

test('any grouping counts everyone once', () => {
  const grouping = fc.record({
    groupWidth: fc.integer({ min: 1, max: 120 }),
    openAge: fc.integer({ min: 0, max: 120 }),
  });
  fc.assert(
    fc.property(grouping, (chosen) => {
      const { male, female } = pyramid(projection, 2020, chosen);
      expect([...male, ...female].reduce((sum, count) => sum + count)).toBe(363);
    }),
    { seed: 1 },
  );
});

test.each([
  [2019, {}, /^year: .*2020 to 2022/],
  [2020, { groupWidth: 0 }, /^groupWidth: /],
  [2020, { openAge: 121 }, /^openAge: /],
])('refuses the year %d with %j', (year, grouping, message) => {
  expect(refusal(() => pyramid(projection, year, grouping))).toMatch(message);
});

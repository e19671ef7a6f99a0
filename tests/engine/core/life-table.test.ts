import { ageVector } from '../../../src/engine/core/ages.ts';
import { lifeExpectancy, lifeTable } from '../../../src/engine/core/life-table.ts';
import { extendToMaxAge } from '../../../src/engine/core/old-age-mortality.ts';
import { codes, range, toyQ } from '../data/toy-data.ts';

test('a three-age table agrees with a hand calculation', () => {
  const qx = ageVector((age) => [0.1, 0.5][age] ?? 1);
  const { lx, dx, personYears, ex } = lifeTable(qx, 'MALE');
  expect([...lx.slice(0, 4), ...dx.slice(0, 3)]).toEqual([
    100_000, 90_000, 45_000, 0, 10_000, 45_000, 45_000,
  ]);
  expect([...personYears.slice(0, 3)]).toEqual([92_991, 67_500, 22_500]);
  expect(ex.slice(0, 4)).toEqual([1.82991, 1, 0.5, null]);
  expect(lifeExpectancy(qx, 'MALE')).toBeCloseTo(1.82991, 12);
});

describe('closing a table', () => {
  const closed = (qAt, lastAge) =>
    extendToMaxAge(
      ageVector((age) => (age <= lastAge ? qAt(age) : 0)),
      lastAge,
      'MALE',
    );
  const bending = (curvature) => (age) =>
    age < 78 ? toyQ(age) : 1 - Math.exp(-0.05 - 0.01 * (age - 78) - curvature * (age - 78) ** 2);

  test('above 100 continues ln(1 - q) as a quadratic', () => {
    const { value, warnings } = closed(bending(0.0004), 100);
    expect(value[110]).toBeCloseTo(bending(0.0004)(110), 10);
    expect([value[120], warnings]).toEqual([1, []]);
  });

  test('below 100 continues a logistic curve', () => {
    const logistic = (age) => 2 / (3 + 2 * Math.exp(-0.11 * (age - 104)));
    const { value, warnings } = closed(logistic, 94);
    expect(value[110]).toBeCloseTo(logistic(110), 7);
    expect(warnings).toEqual([]);
  });

  test('a quadratic that turns down is held at its peak, with a warning', () => {
    const result = closed(bending(-0.0002), 100);
    expect(result.value[119]).toBeCloseTo(bending(-0.0002)(103), 10);
    expect(codes(result)).toEqual(['TAIL_FIT_FAILED']);
  });

  test.each([
    ['falling', (age) => 0.3 - age / 1000],
    ['absent', () => 0],
  ])('%s old-age mortality gives a rising tail, with a warning', (_, qAt) => {
    const result = closed(qAt, 89);
    expect(range(91, 120).every((age) => result.value[age] > result.value[age - 1])).toBe(true);
    expect(codes(result)).toEqual(['TAIL_FIT_FAILED']);
  });

  test.each([100, 94, 84])(
    'nearly equal tables ending at %i stay nearly equal as the fit starts to fail',
    (lastAge) => {
      const rising = (slope) => closed((age) => 0.2 * Math.exp(slope * (age - lastAge)), lastAge);
      let [failing, fitting] = [-0.02, 0.08];
      while (fitting - failing > 1e-7) {
        const middle = (failing + fitting) / 2;
        if (rising(middle).warnings.length > 0) failing = middle;
        else fitting = middle;
      }
      const yearsLeft = (slope) => lifeExpectancy(rising(slope).value, 'MALE', lastAge);
      expect([codes(rising(failing)), codes(rising(fitting))]).toEqual([['TAIL_FIT_FAILED'], []]);
      expect(yearsLeft(failing)).toBeCloseTo(yearsLeft(fitting), 4);
    },
  );
});

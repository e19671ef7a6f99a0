import { near, refusal, toyProjection, valuesOf } from './toy-projection.ts';

const first = (indicator, options?) => valuesOf(indicator, toyProjection(options))[0];
const nobody = { people: () => 0 };

describe('population', () => {
  test('counts both ends of an age range, for one sex or both', () => {
    const people = (age, sex) => (sex === 'MALE' ? age : 1);
    expect(first({ kind: 'POPULATION', fromAge: 3, toAge: 5 }, { people })).toBe(3 + 4 + 5 + 3);
    expect(first({ kind: 'POPULATION', fromAge: 3, toAge: 5, sex: 'FEMALE' }, { people })).toBe(3);
  });

  test('has a value for each year from the base year on', () => {
    const projection = toyProjection({ people: (age, _, year) => (age === 0 ? year : 0) });
    expect(valuesOf({ kind: 'POPULATION' }, projection)).toEqual([4040, 4042, 4044]);
  });

  test('finds nobody above the last age', () => {
    expect(first({ kind: 'POPULATION', fromAge: 120, toAge: 999 }, { people: () => 1 })).toBe(2);
    expect(first({ kind: 'POPULATION', fromAge: 121 }, { people: () => 1 })).toBe(0);
  });

  test('refuses a range that runs backwards', () => {
    expect(refusal(() => first({ kind: 'POPULATION', fromAge: 9, toAge: 8 }))).toMatch(/^fromAge: .*above/);
  });
});

describe('median age', () => {
  test('is interpolated within the year of age', () => {
    // Half of 40 people is the 10 aged 20 and a third of the 30 aged 50.
    const people = (age) => ({ 20: 10, 50: 30 })[age] ?? 0;
    expect(first({ kind: 'MEDIAN_AGE', sex: 'MALE' }, { people })).toBeCloseTo(50 + 1 / 3, 12);
    expect(first({ kind: 'MEDIAN_AGE' })).toBe(40);
  });

  test('is null for nobody', () => expect(first({ kind: 'MEDIAN_AGE' }, nobody)).toBeNull());
});

describe('dependency ratios', () => {
  const KINDS = ['YOUTH_DEPENDENCY', 'OLD_AGE_DEPENDENCY', 'TOTAL_DEPENDENCY'];

  test('divide at 20 and 67 by default', () => {
    expect(KINDS.map((kind) => first({ kind }))).toEqual(near([2000 / 47, 1300 / 47, 3300 / 47]));
  });

  test('split the year of a fractional retirement age', () => {
    const ratio = first({ kind: 'OLD_AGE_DEPENDENCY', workingAge: 15, retirementAge: 65.25 });
    expect(ratio).toBeCloseTo((100 * 14.75) / 50.25, 12);
  });

  test('are null where nobody is of working age', () => {
    const people = (age) => (age === 70 ? 5 : 0);
    expect(KINDS.map((kind) => first({ kind }, { people }))).toEqual([null, null, null]);
  });

  test('need a working life', () => {
    expect(refusal(() => first({ kind: 'TOTAL_DEPENDENCY', workingAge: 67 }))).toBe(
      'retirementAge: retirementAge (67) must be above workingAge (67).',
    );
  });
});

import { withRetirementAge } from '../../../../src/engine/indicators/pension/retirement.ts';
import { near, refusal, toyProjection, valuesOf } from '../toy-projection.ts';

const MONEY = { monthlyPension: 1000, annualWage: 40_000 };
const series = (kind, rules, projection?) => valuesOf({ kind, pension: { ...MONEY, ...rules } }, projection);
const path = (points) => Object.entries(points).map(([year, value]) => ({ year: Number(year), value }));
const GERMAN_LAW = path({ 1946: 65, 1958: 66, 1964: 67 });

test('a fractional age splits that year of age', () => {
  const rules = { retirementAge: path({ 2020: 65, 2024: 66 }).reverse(), employmentRate: 1 };
  expect(series('PENSIONERS', rules)).toEqual([300, 295, 290]);
  expect(series('CONTRIBUTORS', rules)).toEqual([900, 905, 910]);
  expect(series('RETIREMENT_AGE', rules)).toEqual([65, 65.25, 65.5]);
});

test('by birth year, each birth year has its own age', () => {
  // Section 235 SGB VI: 65 and 9, 10 and 11 months for 1955-57, then 66, and 2 more months a year to 67.
  const ages = series(
    'RETIREMENT_AGE',
    { retirementAgeByBirthYear: GERMAN_LAW },
    toyProjection({ endYear: 2031 }),
  );
  const monthsAbove65 = [9, 10, 11, 12, 12, 14, 16, 18, 20, 22, 24, 24];
  expect(ages).toEqual(near(monthsAbove65.map((months) => 65 + months / 12)));
});

describe('a link to life expectancy', () => {
  // Everyone dies at 80, 83, 81 and then 86: gains of 0, 3, 1 and 6 years.
  const lifespan = (year) => ({ 2020: 80, 2021: 83, 2022: 81 })[year] ?? 86;
  const projection = toyProjection({ endYear: 2023, qx: (age, _, year) => (age < lifespan(year) ? 0 : 1) });
  const ages = (link, rules = {}) =>
    series('RETIREMENT_AGE', { lifeExpectancyLink: link, ...rules }, projection);

  test('adds its share of the gain, and never lowers the age', () => {
    expect(ages({ share: 0.5 })).toEqual(near([67, 68.5, 68.5, 70]));
    expect(series('PENSIONERS', { lifeExpectancyLink: { share: 0.5 } }, projection)).toEqual([
      260, 230, 230, 200,
    ]);
  });

  test('counts from its first year, up to its ceiling', () => {
    expect(ages({ share: 1, fromYear: 2021 })).toEqual(near([67, 67, 67, 70]));
    expect(ages({ share: 1, maxRetirementAge: 71.5 })).toEqual(near([67, 70, 70, 71.5]));
    expect(ages({ share: 1, maxRetirementAge: 60 })).toEqual([67, 67, 67, 67]);
  });

  test('comes on top of a schedule by birth year', () => {
    // In 2023 those born in 1955 are 68, and retire at 65 and 9 months plus 3 years.
    expect(ages({ share: 0.5 }, { retirementAgeByBirthYear: GERMAN_LAW })[3]).toBeCloseTo(68.75, 9);
  });

  test('cannot start before the projection', () => {
    expect(refusal(() => ages({ share: 1, fromYear: 2019 }))).toMatch(
      /^pension\.lifeExpectancyLink\.fromYear: .*base year \(2020\)/,
    );
  });

  test('needs an age that someone reaches', () => {
    expect(refusal(() => ages({ share: 1, age: 90 }))).toMatch(/^pension\.lifeExpectancyLink\.age: /);
  });

  test('gives way, like a schedule, to one set age', () => {
    const rules = { ...MONEY, lifeExpectancyLink: { share: 1 }, retirementAgeByBirthYear: GERMAN_LAW };
    expect(series('RETIREMENT_AGE', withRetirementAge(rules, 63, 2020), projection)).toEqual([
      63, 63, 63, 63,
    ]);
  });
});

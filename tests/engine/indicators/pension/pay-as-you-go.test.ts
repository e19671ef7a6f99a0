import { chooseIndicator } from '../../../../src/engine/indicators/choose-indicator.ts';
import { seriesOf } from '../../../../src/engine/indicators/common/indicator.ts';
import { near, toyProjection, valuesOf } from '../toy-projection.ts';

// 20 people at each age: 400 pensioners aged 60-79, and 400 contributors among the 800 aged 20-59.
// Pensions cost 4.8 million a year, and the wage bill is 16 million.
const SYSTEM = {
  monthlyPension: 1000,
  annualWage: 40_000,
  employmentRate: 0.5,
  retirementAge: [{ year: 2020, value: 60 }],
};
const series = (kind, changes = {}, basis?) => valuesOf({ kind, basis, pension: { ...SYSTEM, ...changes } });
const first = (kind, changes?, basis?) => series(kind, changes, basis)[0];
const flat = (value) => [{ year: 2020, value }];

describe('the rate that a pension needs', () => {
  test('is cost over the wage bill', () => {
    const kinds = ['PENSIONERS', 'CONTRIBUTORS', 'PENSION_COST', 'WAGE_BILL', 'CONTRIBUTION_RATE'];
    expect(kinds.map((kind) => first(kind))).toEqual([400, 400, 4.8e6, 16e6, 0.3]);
    expect(first('PENSION_LEVEL')).toBe(0.3);
  });

  test('by default, 70% of those aged 20 to 66 pay for those aged 67 and over', () => {
    const rate = first('CONTRIBUTION_RATE', { employmentRate: null, retirementAge: null });
    expect(rate).toBeCloseTo((12_000 * 260) / (40_000 * 0.7 * 940), 12);
  });

  test('takes women’s pensions, coverage and administration', () => {
    const changes = { monthlyPensionFemale: 500, coverageRate: 0.9, coverageRateFemale: 0.6 };
    expect(first('PENSIONERS', changes)).toBeCloseTo(180 + 120, 9);
    expect(first('MEAN_PENSION', changes)).toBeCloseTo(800, 9);
    expect(first('PENSION_COST', { ...changes, adminCostRate: 0.05 })).toBeCloseTo(3_024_000, 6);
  });

  test('takes employment by age and sex, within working life only', () => {
    const employmentByAge = [
      { toAge: 29, rate: 0.2 },
      { sex: 'FEMALE', fromAge: 50, rate: 0.1 },
      { sex: 'MALE', fromAge: 50, toAge: 54, rate: 1 },
    ];
    // 20-29: 40; 30-49: 200; women of 50-59: 10; men of 50-54: 50; men of 55-59: 25.
    expect(first('CONTRIBUTORS', { employmentByAge })).toBeCloseTo(325, 9);
  });

  test('falls with a subsidy, which never exceeds the cost', () => {
    const subsidised = { subsidyRate: 0.25, annualSubsidy: flat(400_000) };
    expect(first('PENSION_SUBSIDY', subsidised)).toBe(1.6e6);
    expect(first('PENSION_CONTRIBUTIONS', subsidised)).toBe(3.2e6);
    expect(first('CONTRIBUTION_RATE', subsidised)).toBe(0.2);
    expect(first('PENSION_COST', subsidised, 'SHARE_OF_WAGE_BILL')).toBe(0.3);
    expect(first('CONTRIBUTION_RATE', { annualSubsidy: flat(9e6) })).toBe(0);
  });

  test('is null without contributors, and the mean pension without pensioners', () => {
    expect(first('CONTRIBUTION_RATE', { employmentRate: 0 })).toBeNull();
    expect(first('MEAN_PENSION', { coverageRate: 0 })).toBeNull();
  });
});

describe('growth', () => {
  test('pensions that follow prices need a falling rate', () => {
    expect(series('CONTRIBUTION_RATE', { wageGrowth: 0.1 })).toEqual(near([0.3, 0.3 / 1.1, 0.3 / 1.21]));
  });

  test('pensions that follow wages need the same rate', () => {
    expect(series('CONTRIBUTION_RATE', { wageGrowth: 0.1, indexation: 1 })).toEqual(near([0.3, 0.3, 0.3]));
  });

  test('indexation passes on its share of wage growth', () => {
    expect(series('MEAN_PENSION', { wageGrowth: 0.1, indexation: 0.5 })).toEqual(near([1000, 1050, 1102.5]));
  });

  test('first pensions can follow wages while those in payment stay level', () => {
    // Of 20 birth years, one starts at 1,100 in 2021 and another at 1,210 in 2022.
    const means = series('MEAN_PENSION', { wageGrowth: 0.1, firstPensionIndexation: 1 });
    expect(means).toEqual(near([1000, 1000 + 100 / 20, 1000 + 310 / 20]));
  });

  test('amounts belong to the reference year', () => {
    const bills = series('WAGE_BILL', { wageGrowth: 0.1, referenceYear: 2021 });
    expect(bills).toEqual(near([16e6 / 1.1, 16e6, 17.6e6]));
  });
});

describe('a fixed rate', () => {
  const fixed = { fixedContributionRate: flat(0.15), subsidyRate: 0.2, annualSubsidy: flat(160_000) };

  test('leaves a deficit, and does not change the rate needed', () => {
    expect(first('PENSION_CONTRIBUTIONS', fixed)).toBe(2.4e6);
    expect(first('PENSION_DEFICIT', fixed)).toBe(4.8e6 - 960_000 - 160_000 - 2.4e6);
    expect(first('CONTRIBUTION_RATE', fixed)).toBeCloseTo(0.23, 12);
  });

  test('pays for the pension at which the deficit is zero', () => {
    // 2.56 million pays 80% of 3.2 million, for 400 pensioners and administration of a third.
    const changes = { ...fixed, adminCostRate: 1 / 3 };
    expect(first('AFFORDABLE_PENSION', changes)).toBeCloseTo(500, 9);
    expect(first('AFFORDABLE_PENSION_LEVEL', changes)).toBeCloseTo(0.15, 12);
    expect(first('PENSION_DEFICIT', { ...changes, monthlyPension: 500 })).toBeCloseTo(0, 6);
  });
});

describe('sums', () => {
  test('run from the base year, or from a later reference year', () => {
    expect(series('PENSION_COST', {}, 'CUMULATIVE')).toEqual([4.8e6, 9.6e6, 14.4e6]);
    expect(series('PENSION_COST', { referenceYear: 2021 }, 'CUMULATIVE')).toEqual([null, 4.8e6, 9.6e6]);
    expect(series('PENSION_COST', { referenceYear: 2000 }, 'CUMULATIVE')).toEqual([4.8e6, 9.6e6, 14.4e6]);
  });

  test('present values are discounted to the first year of the sum', () => {
    const options = { kind: 'PENSION_COST', basis: 'PRESENT_VALUE', discountRate: 0.2 };
    const from = (referenceYear) => valuesOf({ ...options, pension: { ...SYSTEM, referenceYear } });
    expect(from(2010)).toEqual(near([4.8e6, 4.8e6 + 4e6, 8.8e6 + 4e6 / 1.2]));
    expect(from(2021)).toEqual(near([null, 4.8e6, 4.8e6 + 4e6]));
  });

  test('read each year once, and keep projections apart', () => {
    const indicator = chooseIndicator({ kind: 'PENSION_COST', basis: 'CUMULATIVE', pension: SYSTEM });
    const long = toyProjection({ endYear: 2119 });
    let reads = 0;
    const counted = { ...long, population: (year) => (reads++, long.population(year)) };
    expect(seriesOf(counted, indicator).values.at(-1)).toBe(480e6);
    expect(reads).toBe(100);
    expect(indicator.valueAt(toyProjection({ people: (age) => (age === 70 ? 1 : 0) }), 2021)).toBe(48_000);
  });
});

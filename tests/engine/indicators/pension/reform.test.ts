import fc from 'fast-check';
import { near, toyProjection, valuesOf } from '../toy-projection.ts';

// 200 men and 200 women aged 60-79 draw pensions.
const OLD = {
  monthlyPension: 1000,
  monthlyPensionFemale: 600,
  annualWage: 40_000,
  retirementAge: [{ year: 2020, value: 60 }],
};
const transition = {
  startYear: 2021,
  monthlyClaim: 1000,
  monthlyClaimFemale: 600,
  bands: [
    { fromAge: 60, cut: 0 },
    { fromAge: 58, cut: 0.25 },
  ],
};
const NEW = { ...OLD, monthlyPension: 500, monthlyPensionFemale: null, transition };
const projection = toyProjection({ endYear: 2023 });
const series = (kind, pension, options = {}) => valuesOf({ kind, pension, ...options }, projection);

describe('a transition', () => {
  test('leaves the old system in place until it starts', () => {
    expect(series('PENSION_COST', NEW)).toEqual([3_840_000, 2_400_000, 2_400_000, 2_400_000]);
  });

  test('pays the cut claims above the basic pension, and never less than that pension', () => {
    // A birth year with its whole claim costs 120 x (500 + 100). The two aged 58 and 59 when it starts
    // cost 120 x 250, since the women's 450 is below the basic pension. Younger ones cost nothing.
    const [whole, cut] = [72_000, 30_000];
    const costs = [0, 19 * whole + cut, 18 * whole + 2 * cut, 17 * whole + 2 * cut];
    expect(series('TRANSITION_COST', NEW)).toEqual(costs);
    expect(series('TRANSITION_COST', { ...NEW, adminCostRate: 0.5 })[1]).toBe(1.5 * costs[1]);
  });

  test('saves what the cuts take away', () => {
    // A cut birth year loses 120 x (250 + 100), and a younger one 120 x (500 + 100).
    const options = { baselinePension: OLD };
    expect(series('PENSION_SAVING', NEW, options)).toEqual([0, 42_000, 84_000, 156_000]);
    const cumulative = { ...options, basis: 'CUMULATIVE' };
    expect(series('PENSION_SAVING', NEW, cumulative)[3]).toBe(282_000);
    expect(series('RELATIVE_PENSION_SAVING', NEW, cumulative)[3]).toBeCloseTo(282 / (4 * 3840), 12);
  });

  test('is compared over the reform’s years', () => {
    const reform = { ...NEW, referenceYear: 2022 };
    const options = { baselinePension: OLD, basis: 'PRESENT_VALUE', discountRate: 0.2 };
    expect(series('PENSION_SAVING', reform, options)).toEqual(near([null, null, 84_000, 214_000]));
  });
});

describe('a funded pillar', () => {
  // Those alive at 80 die evenly within the year: 12/12 + 11/12 + ... + 1/12 = 6.5 more payments.
  const PAYMENTS = 20 * 12 + 6.5;
  const funded = (changes = {}) => ({ ...NEW, funded: { monthlyPension: 480, interestRate: 0, ...changes } });
  const saving = (birthYear, changes?, sex?) => series('MONTHLY_SAVING', funded(changes), { birthYear, sex });

  test('without interest, takes in what it will pay out', () => {
    expect(saving(2001)).toEqual(near([0, PAYMENTS, PAYMENTS, PAYMENTS]));
    expect(saving(1963)).toEqual(near([0, 20 * PAYMENTS, 20 * PAYMENTS, 0]));
    expect(saving(2011, { fromAge: 0, paymentFeeRate: 0.2 })[1]).toBeCloseTo(PAYMENTS, 9);
  });

  test('with interest and fees, runs out just as the last saver dies', () => {
    const payment = saving(1991, { interestRate: 0.04, paymentFeeRate: 0.03, assetFeeRate: 0.01 })[1];
    const growth = (1.04 * 0.99) ** (1 / 12);
    let capital = 0;
    for (let month = 0; month < 30 * 12; month++) capital = (capital + 0.97 * payment) * growth;
    expect(capital).toBeGreaterThan(80_000);
    for (let month = 0; month < 21 * 12; month++) {
      capital = (capital - 480 * Math.min(1, 21 - month / 12)) * growth;
    }
    expect(capital).toBeCloseTo(0, 5);
  });

  test('prices the annuity on the birth year’s own mortality, past the end year', () => {
    const qx = (age, sex, year) => (age < (sex === 'FEMALE' && year > 2050 ? 90 : 80) ? 0 : 1);
    const at = (sex) =>
      valuesOf({ kind: 'MONTHLY_SAVING', pension: funded(), birthYear: 2001, sex }, toyProjection({ qx }))[1];
    expect(['MALE', 'FEMALE', null].map(at)).toEqual(near([PAYMENTS, PAYMENTS + 120, PAYMENTS + 60]));
  });

  test('can top up whatever the state pays', () => {
    // Aged 58 at the start, with two years to save: a man keeps 750 and a woman 500.
    const topUp = { monthlyPension: null, topUpTo: 740 };
    expect(saving(1962, topUp, 'MALE')[1]).toBe(0);
    expect(saving(1962, topUp, 'FEMALE')[1]).toBeCloseTo((240 * PAYMENTS) / 12, 9);
  });

  test('leaves out those above the entry age, and those about to retire', () => {
    expect(saving(1990, { maxEntryAge: 29 })).toEqual([0, 0, 0, 0]);
    expect(saving(1991, { maxEntryAge: 29 })[1]).toBeCloseTo((480 * PAYMENTS) / 360, 9);
    expect(saving(1961)).toEqual([0, 0, 0, 0]);
  });

  test('costs what its covered members pay in, and is no public cost', () => {
    // Only those aged 20 and 21 in 2021 take part, and save for 40 and 39 years.
    const pension = { ...funded({ maxEntryAge: 20 }), coverageRate: 0.5 };
    const paidIn = 10 * 12 * (PAYMENTS + (PAYMENTS * 40) / 39);
    expect(series('FUNDED_PENSION_COST', pension).slice(0, 2)).toEqual(near([0, paidIn]));
    const halfOfAll = funded({ maxEntryAge: 20, participationRate: 0.5 });
    expect(series('FUNDED_PENSION_COST', halfOfAll)[1]).toBeCloseTo(paidIn, 6);
    const options = { baselinePension: { ...pension, funded: null } };
    expect(series('PENSION_SAVING', pension, options)[1]).toBeCloseTo(-paidIn, 6);
    expect(series('PUBLIC_PENSION_SAVING', pension, options)[1]).toBe(0);
  });

  test('adds to the mean pension as its members retire', () => {
    // In 2023: 17 birth years with 800 on average, two with 625 and one with 500; two of them saved.
    const mean = (17 * 800 + 2 * 625 + 500 + 2 * 480) / 20;
    expect(series('MEAN_TOTAL_PENSION', funded())[3]).toBeCloseTo(mean, 9);
    expect(series('MEAN_TOTAL_PENSION', funded({ participationRate: 0.5 }))[3]).toBeCloseTo(mean - 24, 9);
  });
});

test('whatever the system, the sources add up to the cost and none is negative', () => {
  const between = (min, max) => fc.double({ min, max, noNaN: true });
  const flat = (values) => values.map((value) => [{ year: 2020, value }]);
  const system = fc.record({
    monthlyPension: between(0, 2000),
    retirementAge: flat(between(21, 120)),
    wageGrowth: between(-0.1, 0.1),
    indexation: between(0, 1),
    firstPensionIndexation: between(0, 1),
    subsidyRate: between(0, 1),
    annualSubsidy: flat(between(0, 5e6)),
    fixedContributionRate: flat(between(0, 1)),
    funded: fc.record({ topUpTo: between(0, 2000), interestRate: between(-0.05, 0.2) }),
  });
  const sources = ['PENSION_CONTRIBUTIONS', 'PENSION_SUBSIDY', 'TRANSITION_COST', 'FUNDED_PENSION_COST'];
  fc.assert(
    fc.property(system, (changes) => {
      const last = (kind) => series(kind, { ...NEW, ...changes })[3];
      const paid = sources.map(last);
      expect(Math.min(...paid)).toBeGreaterThanOrEqual(0);
      const sum = paid.reduce((total, part) => total + part, last('PENSION_DEFICIT'));
      expect(sum).toBeCloseTo(last('TOTAL_PENSION_COST'), 4);
    }),
    { seed: 1, numRuns: 30 },
  );
});

import { chooseIndicator } from '../../../../src/engine/indicators/index.ts';
import { ageVector, bySex } from '../../../../src/engine/core/index.ts';
import { errorOf } from '../../data/toy-data.ts';

/** Everybody reaches 100 and nobody 102. The chance of dying in between is 0.6 in 2020, and 0.4 from then on. */
const projection = {
  baseYear: 2020,
  rates: (year) => ({
    mortality: bySex(() => ageVector((age) => (age < 100 ? 0 : age > 100 ? 1 : year === 2020 ? 0.6 : 0.4))),
  }),
};
const valueOf = (indicator, year) =>
  chooseIndicator({ sex: 'MALE', age: 100, ...indicator }).valueAt(projection, year);

test("a year's value is for those who reach the age in it", () => {
  // Those who reach 100 in 2020 have a q of 0.5, and those of 2021 one of 0.4.
  const years = { kind: 'COHORT_LIFE_EXPECTANCY' };
  expect(valueOf(years, 2020)).toBeCloseTo(0.5 * 0.5 + 0.5 * 1.5, 12);
  expect(valueOf(years, 2021)).toBeCloseTo(0.4 * 0.5 + 0.6 * 1.5, 12);
  const annuity = { kind: 'ANNUITY_VALUE', annuity: { interestRate: 0.25, paymentsPerYear: 1 } };
  expect(valueOf(annuity, 2020)).toBeCloseTo(1 + 0.5 / 1.25, 12);
  expect(valueOf({ ...annuity, age: 102 }, 2020)).toBeNull();
});

test.each([
  [{ kind: 'COHORT_LIFE_EXPECTANCY', sex: null }, ['sex']],
  [{ kind: 'ANNUITY_VALUE' }, ['annuity']],
  [{ kind: 'ANNUITY_VALUE', annuity: { interestRate: 2 } }, ['annuity', 'interestRate']],
  [{ kind: 'ANNUITY_VALUE', annuity: { interestRate: 0, startAge: 67 } }, ['annuity', 'startAge']],
])('%j is refused', (indicator, field) => {
  expect(errorOf(() => valueOf(indicator, 2020))).toMatchObject({ code: 'INVALID_INPUT', field });
});

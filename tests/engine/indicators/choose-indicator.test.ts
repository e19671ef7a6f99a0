import { chooseIndicator } from '../../../src/engine/indicators/choose-indicator.ts';
import { refusal, valuesOf } from './toy-projection.ts';

const pension = { monthlyPension: 1000, annualWage: 40_000 };

test.each([
  [{ kind: 'BIRTHS', fromAge: 20 }, 'fromAge: fromAge does not apply to BIRTHS, which takes: sex.'],
  [{ kind: 'TOTAL_FERTILITY_RATE', sex: 'FEMALE' }, /^sex: .*takes: no options/],
  [{ kind: 'CONTRIBUTION_RATE', pension, retirementAge: 70 }, /^retirementAge: .*takes: pension\./],
  [{ kind: 'CONTRIBUTION_RATE', pension, basis: 'CUMULATIVE' }, /^basis: /],
])('refuses an option that the kind would ignore: %j', (indicator, message) => {
  expect(refusal(() => chooseIndicator(indicator))).toMatch(message);
});

test.each([
  [{ kind: 'PENSION_COST' }, /^pension: /],
  [{ kind: 'PENSION_SAVING', pension }, /^baselinePension: /],
  [{ kind: 'MONTHLY_SAVING', pension }, /^birthYear: /],
  [{ kind: 'PENSION_DEFICIT', pension }, /^pension\.fixedContributionRate: /],
  [{ kind: 'AFFORDABLE_PENSION', pension }, /^pension\.fixedContributionRate: /],
  [{ kind: 'PENSION_COST', pension, basis: 'PRESENT_VALUE' }, /^discountRate: .*together/],
  [{ kind: 'PENSION_COST', pension, discountRate: 0.02 }, /^discountRate: .*together/],
  [{ kind: 'PENSION_COST', pension, basis: 'PRESENT_VALUE', discountRate: 2 }, /^discountRate: .*but is 2/],
])('names what a kind lacks: %j', (indicator, message) => {
  expect(refusal(() => chooseIndicator(indicator))).toMatch(message);
});

test('a null option is an absent one', () => {
  expect(valuesOf({ kind: 'POPULATION', sex: null, age: null, pension: null })).toEqual([1600, 1600, 1600]);
});

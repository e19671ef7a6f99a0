import { ageVector } from '../../../../src/engine/core/ages.ts';
import { lifeTable } from '../../../../src/engine/core/life-table.ts';
import {
  chanceOfSurviving,
  valueOfAnnuity,
  yearsLeftAt,
} from '../../../../src/engine/indicators/cohort/life-table-questions.ts';
import { errorOf } from '../../data/toy-data.ts';

/** Of 100 people aged 65, 80 reach 66, 40 reach 67 and none 68. */
const TABLE = lifeTable(
  ageVector((age) => ({ 65: 0.2, 66: 0.5 })[age] ?? 1),
  'MALE',
  65,
);
const yearly = (terms) => valueOfAnnuity(TABLE, { interestRate: 0.25, paymentsPerYear: 1, ...terms });

test('survival between two ages, whole or fractional', () => {
  expect(chanceOfSurviving(TABLE, null, 67)).toBeCloseTo(0.4, 14);
  expect(chanceOfSurviving(TABLE, 65.5, 66.5)).toBeCloseTo(60 / 90, 14);
  expect(chanceOfSurviving(TABLE, 66, 121)).toBe(0);
});

test.each([
  ['for life', {}, 1 + 0.8 * 0.8 + 0.4 * 0.64],
  ['from a later age', { age: 66 }, 1 + 0.5 * 0.8],
  ['deferred', { startAge: 66 }, 0.8 * 0.8 + 0.4 * 0.64],
  ['for a term', { endAge: 67 }, 1 + 0.8 * 0.8],
  ['indexed at the interest rate', { indexation: 0.25 }, 1 + 0.8 + 0.4],
  ['half-yearly', { interestRate: 0, paymentsPerYear: 2 }, (1 + 0.9 + 0.8 + 0.6 + 0.4 + 0.2) / 2],
])('an annuity %s agrees with a hand calculation', (_, terms, value) => {
  expect(yearly(terms)).toBeCloseTo(value, 12);
});

test('without interest a monthly annuity is worth the life expectancy and half a month', () => {
  expect(yearsLeftAt(TABLE, null)).toBeCloseTo(1.7, 12);
  expect(valueOfAnnuity(TABLE, { interestRate: 0 })).toBeCloseTo(1.7 + 1 / 24, 12);
});

test('an age that nobody reaches has no answers', () => {
  expect([yearsLeftAt(TABLE, 70), chanceOfSurviving(TABLE, 70, 71), yearly({ age: 70 })]).toEqual([
    null,
    null,
    null,
  ]);
});

test.each([
  ['age', () => yearsLeftAt(TABLE, 64)],
  ['toAge', () => chanceOfSurviving(TABLE, 67, 66)],
  ['startAge', () => yearly({ age: 66, startAge: 65 })],
  ['interestRate', () => yearly({ interestRate: 3 })],
  ['paymentsPerYear', () => yearly({ paymentsPerYear: 0 })],
])('a bad %s is named', (field, ask) => {
  expect(errorOf(ask)).toMatchObject({ code: 'INVALID_INPUT', field: [field] });
});

import { solve } from '../../../src/engine/analysis/solve.ts';
import { chooseIndicator } from '../../../src/engine/indicators/choose-indicator.ts';
import { changedAssumptions } from '../../../src/engine/projection/change-assumptions.ts';
import { project } from '../../../src/engine/projection/project.ts';
import { builtInAssumptions } from '../../../src/store/built-in/catalogue.ts';

const germany = builtInAssumptions('de16-G2-L2-W2');
const POPULATION = { kind: 'POPULATION' };
const valueOf = (assumptions, indicator, year) =>
  chooseIndicator(indicator).valueAt(project(assumptions), year);
const refusal = (assumptions, question) => {
  try {
    return solve(assumptions, question);
  } catch (error) {
    return error;
  }
};

test('recovers the net migration of another variant from its population, in few projections', () => {
  let projections = 0;
  const target = valueOf(builtInAssumptions('de16-G2-L2-W3'), POPULATION, 2070);
  const question = { lever: 'NET_MIGRATION', indicator: POPULATION, year: 2070, target };
  const { value } = solve(germany, question, (assumptions) => (projections++, project(assumptions)));
  expect(value).toBeCloseTo(350_000, 1);
  expect(projections).toBeLessThanOrEqual(6);
});

test.each([
  ['de16-G2-L2-W2', 'TOTAL_FERTILITY_RATE', 'TOTAL_FERTILITY_RATE', 83e6],
  ['de2004-stochastic', 'TOTAL_FERTILITY_RATE', 'TOTAL_FERTILITY_RATE', 83e6],
  ['de2004-stochastic', 'NET_MIGRATION', 'NET_MIGRATION', 83e6],
  ['de16-G2-L2-W0', 'NET_MIGRATION', 'NET_MIGRATION', 83e6],
  ['de16-G2-L2-W2', 'NET_MIGRATION', 'NET_MIGRATION', 55e6],
])('on %s, %s is constant in every projected year and meets the target', (id, lever, kind, target) => {
  const question = { lever, indicator: POPULATION, year: 2060, target };
  const { value, achieved, projection } = solve(builtInAssumptions(id), question);
  expect(Math.abs(achieved - target)).toBeLessThan(0.1);
  for (const year of [projection.baseYear + 1, 2040, projection.endYear]) {
    expect(chooseIndicator({ kind }).valueAt(projection, year)).toBeCloseTo(value, 5);
  }
});

test('reaches a ratio that lies between a stable population and one that dies out', () => {
  const indicator = { kind: 'OLD_AGE_DEPENDENCY' };
  const shrinking = changedAssumptions(germany, { migration: { net: [{ year: 2025, value: -1e6 }] } });
  const target = valueOf(shrinking, indicator, 2070);
  expect(solve(germany, { lever: 'NET_MIGRATION', indicator, year: 2070, target }).value).toBeCloseTo(
    -1e6,
    0,
  );
});

test('in a blend the lever sets the first component, as a change to it does', () => {
  const other = builtInAssumptions('de16-G3-L2-W2').fertility;
  const blended = { ...germany, fertility: { ...germany.fertility, blend: { other, weight: 0.5 } } };
  const indicator = { kind: 'TOTAL_FERTILITY_RATE' };
  const { value, warnings } = solve(blended, {
    lever: 'TOTAL_FERTILITY_RATE',
    indicator,
    year: 2050,
    target: 2,
  });
  // Half of it and half of G3's 1.65 make 2.
  expect(value).toBeCloseTo(2.35, 8);
  expect(warnings).toMatchObject([{ code: 'LEVER_IN_BLEND', params: { weight: 0.5 } }]);
});

test('finds the retirement age that holds the contribution rate, from one projection of the years', () => {
  const pension = { monthlyPension: 1200, annualWage: 50_000 };
  const indicator = { kind: 'CONTRIBUTION_RATE', pension };
  const target = valueOf(germany, indicator, 2024);
  const horizons = [];
  const { value } = solve(germany, { lever: 'RETIREMENT_AGE', indicator, year: 2070, target }, (given) => {
    horizons.push(given.endYear);
    return project(given);
  });
  // With everything else fixed, the rate is proportional to the old-age ratio.
  const ratio = (retirementAge, year) =>
    valueOf(germany, { kind: 'OLD_AGE_DEPENDENCY', retirementAge }, year);
  expect(ratio(value, 2070)).toBeCloseTo(ratio(67, 2024), 6);
  expect(horizons).toEqual([2024, 2070]);
});

test('an unreachable target gives a range whose ends can be reached', () => {
  const question = { lever: 'TOTAL_FERTILITY_RATE', indicator: POPULATION, year: 2030, target: 1e6 };
  const error = refusal(germany, question);
  expect(error).toMatchObject({ code: 'INVALID_INPUT', field: ['target'] });
  const [min, max] = /ranges from (\d+) to (\d+)/.exec(error.message).slice(1).map(Number);
  const childless = changedAssumptions(germany, { adjustments: [{ target: 'FERTILITY', factor: 0 }] });
  expect(min / valueOf(childless, POPULATION, 2030)).toBeCloseTo(1, 5);
  expect(solve(germany, { ...question, target: min }).value).toBeCloseTo(0, 3);
  expect(solve(germany, { ...question, target: max }).value).toBeCloseTo(15, 2);
});

test.each([
  [{ lever: 'RETIREMENT_AGE' }, ['lever'], 'no effect on POPULATION'],
  [{ year: 2071 }, ['year'], 'from 2024 to 2070'],
  [{ year: 2024, indicator: { kind: 'BIRTHS' } }, ['year'], 'no value in the base year'],
  [{ target: Infinity }, ['target'], 'Infinity'],
  [{ indicator: { kind: 'PENSION_COST' } }, ['indicator', 'pension'], 'needs pension'],
  [{ indicator: { kind: 'LIFE_EXPECTANCY', sex: 'MALE' } }, ['target'], 'stays at 84.5'],
])('refuses %j', (change, field, text) => {
  const question = { lever: 'NET_MIGRATION', indicator: POPULATION, year: 2070, target: 90, ...change };
  expect(refusal(germany, question)).toMatchObject({ field, message: expect.stringContaining(text) });
});

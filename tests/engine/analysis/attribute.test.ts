import { attribute, shapleyValues } from '../../../src/engine/analysis/attribute.ts';
import { withoutPause } from '../../../src/engine/core/pausable.ts';
import { population } from '../../../src/engine/indicators/common/stocks.ts';
import { project } from '../../../src/engine/projection/project.ts';
import { builtInAssumptions } from '../../../src/store/built-in/catalogue.ts';

const baseline = builtInAssumptions('de16-G2-L2-W2');
const people = (id) => population().valueAt(project(builtInAssumptions(id)), 2070);

test('gives the known Shapley values of the glove game', () => {
  const hasPair = (owners) => Number(owners.includes('right') && owners.length > 1);
  const values = withoutPause(shapleyValues(['left', 'other left', 'right'], hasPair));
  [1 / 6, 1 / 6, 2 / 3].forEach((expected, index) => expect(values[index]).toBeCloseTo(expected, 12));
});

test('two causes each get the mean of their effect when taken first and when taken last', () => {
  const [neither, fertility, migration, both] = ['G2-L2-W2', 'G3-L2-W2', 'G2-L2-W3', 'G3-L2-W3'].map(
    (codes) => people(`de16-${codes}`),
  );
  expect(
    attribute(baseline, builtInAssumptions('de16-G3-L2-W3'), {
      indicator: { kind: 'POPULATION' },
      year: 2070,
    }),
  ).toEqual({
    total: both - neither,
    mortality: 0,
    fertility: expect.closeTo((fertility - neither + both - migration) / 2, 5),
    migration: expect.closeTo((migration - neither + both - fertility) / 2, 5),
    other: 0,
    reason: null,
  });
});

test('across base years the four parts sum to the gap, and change sign with the direction', () => {
  const scenario = builtInAssumptions('de14-GR-L2-W0');
  const there = attribute(baseline, scenario, { indicator: { kind: 'OLD_AGE_DEPENDENCY' }, year: 2055 });
  const back = attribute(scenario, baseline, { indicator: { kind: 'OLD_AGE_DEPENDENCY' }, year: 2055 });
  expect(there.mortality + there.fertility + there.migration + there.other).toBeCloseTo(there.total, 10);
  for (const cause of ['mortality', 'fertility', 'migration', 'other']) {
    expect(there[cause]).not.toBe(0);
    expect(back[cause]).toBeCloseTo(-there[cause], 10);
  }
});

test.each([
  ['MORTALITY', 'mortality'],
  ['FERTILITY', 'fertility'],
  ['IMMIGRATION', 'migration'],
  ['EMIGRATION', 'migration'],
])('an adjustment of %s counts with %s', (target, cause) => {
  const result = attribute(
    baseline,
    { ...baseline, adjustments: [{ target, factor: 1.1 }] },
    { indicator: { kind: 'POPULATION' }, year: 2040 },
  );
  expect(Math.abs(result.total)).toBeGreaterThan(100_000);
  expect(result).toMatchObject({ mortality: 0, fertility: 0, migration: 0, other: 0, [cause]: result.total });
});

test('a mixture that cannot be projected leaves the total and says why', () => {
  const early = builtInAssumptions('de2010-F1-M1-W1');
  // Its jump-off year follows the base year, and from 2024 the target lies in the past.
  const spec = { lifeExpectancy: [{ year: 2020, male: 79, female: 84 }] };
  const result = attribute(
    baseline,
    { ...early, mortality: { ...early.mortality, spec } },
    { indicator: { kind: 'POPULATION' }, year: 2040 },
  );
  expect(result).toMatchObject({ total: expect.any(Number), mortality: null, other: null });
  expect(result.reason).toMatch(/mortality cannot be projected.*after the jump-off year 2024/);
});

test('a flow in a base year has no attribution, and a year outside the shared ones is refused', () => {
  const scenario = builtInAssumptions('de14-G2-L2-W2');
  expect(attribute(baseline, scenario, { indicator: { kind: 'BIRTHS' }, year: 2024 })).toMatchObject({
    total: null,
    reason: expect.stringContaining('base year'),
  });
  expect(() => attribute(baseline, scenario, { indicator: { kind: 'POPULATION' }, year: 2061 })).toThrow(
    'share the years 2024 to 2060',
  );
});

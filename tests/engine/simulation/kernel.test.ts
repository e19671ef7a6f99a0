import { chooseIndicator } from '../../../src/engine/indicators/choose-indicator.ts';
import { seriesOf } from '../../../src/engine/indicators/common/indicator.ts';
import { project } from '../../../src/engine/projection/project.ts';
import { COMMON_INDICATORS } from '../../../src/engine/simulation/kernel/common-indicators.ts';
import { FastPath } from '../../../src/engine/simulation/kernel/fast-path.ts';
import { plainRunner, randomModel } from '../../../src/engine/simulation/paths/random-model.ts';
import { joinBlocks } from '../../../src/engine/simulation/results/sample.ts';
import { simulateChunk } from '../../../src/engine/simulation/simulate-chunk.ts';
import { simulate } from '../../../src/engine/simulation/simulate.ts';
import { allAutomatic, inventedCountry } from '../models/invented-country.ts';
import { both, derived } from './scenarios.ts';

const INDICATORS = [
  ...COMMON_INDICATORS,
  { kind: 'POPULATION', sex: 'MALE', fromAge: 0, toAge: 0 },
  { kind: 'POPULATION', sex: 'FEMALE', fromAge: 85 },
  { kind: 'NET_MIGRATION', sex: 'MALE' },
  { kind: 'DEATHS', sex: 'FEMALE' },
  { kind: 'LIFE_EXPECTANCY', age: 65 },
  { kind: 'MEDIAN_AGE' },
  { kind: 'CONTRIBUTION_RATE', pension: { monthlyPension: 1200, annualWage: 50_000 } },
  {
    kind: 'PENSION_COST',
    pension: { monthlyPension: 1200, annualWage: 50_000, lifeExpectancyLink: { share: 0.5 } },
  },
];

const SHOCKS = [
  { target: 'MORTALITY', factor: 3, fromYear: 2030, toYear: 2031 },
  { target: 'MORTALITY', factor: 0, fromAge: 5, toAge: 9 },
  { target: 'FERTILITY', factor: 0.5, fromYear: 2035, fromAge: 30 },
  { target: 'IMMIGRATION', factor: 0, fromYear: 2040, toYear: 2041 },
];
const EXODUS = { net: [{ year: 2025, value: -2e6 }], uncertainty: { phi: 0.5, sigma: 1e6 } };

const AUTOMATIC = {
  mortality: { automatic: {} },
  fertility: { automatic: {} },
  migration: { automatic: {} },
};

const CASES = {
  "the paper's replica": () => derived('de2004-stochastic'),
  'DESTATIS with all three components random': () => derived('de16-stochastic'),
  'DESTATIS with adjustments': () => derived('de16-stochastic', { adjustments: SHOCKS }),
  'LESLIE with adjustments': () => derived('de2004-stochastic', { adjustments: SHOCKS }),
  'DESTATIS with capped emigration': () => derived('de16-stochastic', { migration: EXODUS, endYear: 2045 }),
  'LESLIE with capped emigration': () => derived('de2004-stochastic', { migration: EXODUS, endYear: 2025 }),
  'a closed population with fixed fertility': () =>
    derived('de16-stochastic', { migration: null, fertility: { uncertainty: null } }),
  'a model that starts before the base year': () => derived('de2004-stochastic', { baseYear: 2018 }),
  'fertility that is clipped at some ages': () =>
    derived('de2004-stochastic', {
      fertility: { totalFertilityRate: [{ year: 2010, value: 0.7 }] },
      adjustments: SHOCKS,
    }),
  'migrants by age': () =>
    derived('de16-stochastic', {
      migration: { netByAge: [{ year: 2030, male: [9e4, -2e4, 3e4], female: [5e4] }] },
    }),
  'migrants by age whose losses exceed the arrivals': () =>
    derived('de16-stochastic', {
      endYear: 2040,
      migration: { netByAge: [{ year: 2030, male: [900, -200, 300], female: [500] }] },
    }),
  'automatic models, with gross flows': () => derived('de16-G2-L2-W2', { ...AUTOMATIC, adjustments: SHOCKS }),
  'automatic models under LESLIE, with net flows': () =>
    allAutomatic(inventedCountry(), {}, { method: 'LESLIE' }),
  'a rate of migration that is not random': () =>
    derived('de16-stochastic', { migration: { automatic: {}, uncertainty: { phi: 0, sigma: 0 } } }),
  'automatic ages with migrants in persons': () =>
    derived('de16-stochastic', { migration: { automatic: {}, net: [{ year: 2030, value: 1e5 }] } }),
  'pooled uncertainty': () => derived('de2004-stochastic', { pooledUncertainty: true }),
  'rates that reach their cap': () =>
    derived('de2004-stochastic', { mortality: { uncertainty: { sigma: both(25) } } }),
};

test.each(Object.keys(CASES))('the kernel agrees with the plain steps to 1e-8: %s', (name) => {
  const assumptions = CASES[name]();
  const distributions = simulate(assumptions, { paths: 3, seed: 11 }, INDICATORS);
  const model = randomModel(assumptions);
  for (const path of [0, 1, 2]) {
    const plain = plainRunner(model).run(11, path, assumptions.endYear);
    INDICATORS.forEach((indicator, index) => {
      const expected = seriesOf(plain, chooseIndicator(indicator));
      const actual = distributions[index].samplePaths(3)[path];
      const size = Math.max(...expected.values.map(Math.abs)) || 1;
      const gap = Math.max(...expected.values.map((value, t) => Math.abs(value - actual.values[t]))) / size;
      expect({ indicator, years: actual.years, agrees: gap < 1e-8 || gap }).toEqual({
        indicator,
        years: expected.years,
        agrees: true,
      });
    });
  }
});

test('a common indicator is the same whether or not others are read beside it', () => {
  const medians = (indicators) =>
    simulate(derived('de16-stochastic'), { paths: 20, seed: 2 }, indicators)[0].quantile(0.5);
  expect(medians([{ kind: 'BIRTHS' }])).toEqual(medians([{ kind: 'BIRTHS' }, { kind: 'MEDIAN_AGE' }]));
});

test('every tabulated death rate is within the proven bound of 2.6e-9', () => {
  const model = randomModel(derived('de2004-stochastic'));
  const engine = new FastPath(model);
  let worst = 0;
  for (let path = 0; path < 10; path++) {
    const [fast, plain] = [engine.run(5, path, 2074), plainRunner(model).run(5, path, 2074)];
    for (let year = 2004; year <= 2074; year++)
      plain.rates(year).mortality.MALE.forEach((q, age) => {
        worst = Math.max(worst, Math.abs(fast.rates(year).mortality.MALE[age] / q - 1));
      });
  }
  expect(worst).toBeLessThan(2.6e-9);
  expect(worst).toBeGreaterThan(1e-9);
});

test.each(['de2004-stochastic', 'de16-stochastic'])(
  'with vanishing noise, a path of %s is its projection',
  (id) => {
    const assumptions = derived(id, {
      adjustments: SHOCKS,
      mortality: { uncertainty: { sigma: both(1e-12), driftError: both(0) } },
      fertility: { uncertainty: { sigma: 1e-14 } },
      migration: { uncertainty: { phi: 0, sigma: 1e-9 } },
    });
    const central = seriesOf(project(assumptions), chooseIndicator({ kind: 'POPULATION' }));
    const [population] = simulate(assumptions, { paths: 1, seed: 1 }, [{ kind: 'POPULATION' }]);
    expect(population.mean().values).toEqual(central.values.map((value) => expect.closeTo(value, 3)));
  },
);

test('a life table that starts late gives no life expectancy at birth on any path', () => {
  const model = randomModel(derived('de16-stochastic'));
  const engine = new FastPath({
    ...model,
    central: { ...model.central, firstKnownAges: { MALE: 20, FEMALE: 0 } },
  });
  const [men, women] = simulateChunk(
    engine,
    1,
    { firstPath: 0, paths: 2 },
    ['MALE', 'FEMALE'].map((sex) => ({ indicator: { kind: 'LIFE_EXPECTANCY', sex } })),
  ).map((block) => joinBlocks([block]).means[10]);
  expect(men).toBeNaN();
  expect(women).toBeGreaterThan(80);
});

test('under netByAge a shock of either sign falls on the ages that gain', () => {
  const assumptions = derived('de16-G2-L2-W2', {
    endYear: 2026,
    method: 'LESLIE',
    migration: {
      netByAge: [{ year: 2025, male: [0, 100, -50], female: [] }],
      uncertainty: { phi: 0, sigma: 5000 },
    },
  });
  const boys = [1, 2].map((age) => ({ kind: 'POPULATION', sex: 'MALE', fromAge: age, toAge: age }));
  const [gaining, losing] = simulate(assumptions, { paths: 400, seed: 3 }, boys).map(
    (distribution, index) => {
      const central = seriesOf(project(assumptions), chooseIndicator(boys[index])).values[1];
      return [0.1587, 0.8413].map((p) => distribution.quantile(p).values[1] - central);
    },
  );
  // One standard deviation each way, with a standard error of 380.
  expect(gaining.map((gap) => Math.round(gap / 2500))).toEqual([-2, 2]);
  expect(losing).toEqual([expect.closeTo(0, 2), expect.closeTo(0, 2)]);
});

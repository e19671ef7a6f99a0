import { plainRunner, randomModel } from '../../../src/engine/simulation/paths/random-model.ts';
import { both, derived } from '../simulation/scenarios.ts';

const PATHS = 20_000;

/** Each component's gaps to its central path, by the year. */
function deviationDrawer(model, lastYear) {
  const [mortality, fertility, migration] = ['mortality', 'fertility', 'migration'].map((kind) =>
    model[kind]?.drawer(lastYear),
  );
  return (seed, path) => {
    const [MALE, FEMALE] = mortality(seed, path);
    return {
      mortality: { MALE, FEMALE },
      fertility: fertility(seed, path)[0],
      migration: migration?.(seed, path)[0],
    };
  };
}

const pathRates = (model, seed, path) => plainRunner(model).run(seed, path, model.central.endYear).rates;

/** The mean over many paths, each of whose deviations start in 2024. */
function meanOf(changes, measure, id = 'de16-stochastic') {
  const draw = deviationDrawer(randomModel(derived(id, { endYear: 2034, ...changes })), 2034);
  let total = 0;
  for (let path = 0; path < PATHS; path++) total += measure(draw(3, path));
  return total / PATHS;
}

/** A mean of squares has a standard error of sqrt(2/n), which is 1%. */
const expectNear = (actual, expected) => expect(Math.abs(actual / expected - 1)).toBeLessThan(0.04);

test("k's variance is t sigma^2 + t^2 driftError^2", () => {
  const mortality = { uncertainty: { sigma: { male: 2, female: 3 }, driftError: { male: 0.5, female: 0 } } };
  expectNear(
    meanOf({ mortality }, (d) => d.mortality.MALE[10] ** 2),
    10 * 4 + 100 * 0.25,
  );
  expectNear(
    meanOf({ mortality }, (d) => d.mortality.FEMALE[10] ** 2),
    10 * 9,
  );
});

test.each([0, 0.8, -1])("the sexes' shocks have the correlation %d", (correlation) => {
  const mortality = { uncertainty: { sigma: both(1), driftError: both(0), correlation } };
  const covariance = meanOf({ mortality }, (d) => d.mortality.MALE[1] * d.mortality.FEMALE[1]);
  expect(Math.abs(covariance - correlation)).toBeLessThan(0.04);
});

test('fertility accumulates as an ARMA(1,1), and migration as an AR(1)', () => {
  const changes = {
    fertility: { uncertainty: { phi: 0.5, theta: 0.3, sigma: 0.1 } },
    migration: { uncertainty: { phi: 0.5, sigma: 1000 } },
  };
  expectNear(
    meanOf(changes, (d) => d.fertility[3] ** 2),
    0.01 * (1 + 0.8 ** 2 + 0.4 ** 2),
  );
  expectNear(
    meanOf(changes, (d) => d.migration[3] ** 2),
    1e6 * (1 + 0.5 ** 2 + 0.25 ** 2),
  );
  expect(Math.abs(meanOf(changes, (d) => (d.fertility[1] / 0.1) * (d.migration[1] / 1000)))).toBeLessThan(
    0.03,
  );
});

test('a model that starts before the base year is already uncertain in it', () => {
  expectNear(
    meanOf({ baseYear: 2024 }, (d) => d.mortality.MALE[0] ** 2, 'de2004-stochastic'),
    20 * 6.33 ** 2,
  );
});

test('mortality stays as it is after improvementEndYear, on every path', () => {
  const rates = pathRates(
    randomModel(derived('de16-stochastic', { mortality: { improvementEndYear: 2030 } })),
    1,
    0,
  );
  expect(rates(2060).mortality).toEqual(rates(2030).mortality);
  expect(rates(2029).mortality).not.toEqual(rates(2030).mortality);
});

test('a longer horizon continues the same path, also past the end year', () => {
  const [short, long] = [2030, 2200].map((endYear) =>
    pathRates(randomModel(derived('de16-stochastic', { endYear })), 9, 4),
  );
  for (const year of [2028, 2040, 2190])
    for (const kind of ['mortality', 'fertility', 'migration'])
      expect(short(year)[kind]).toEqual(long(year)[kind]);
});

test('neighbouring seeds and paths share no draws', () => {
  const draw = deviationDrawer(randomModel(derived('de16-stochastic')), 2025);
  const firsts = [-1, 0, 1, 2].flatMap((seed) => [0, 1, 2, 3].map((path) => draw(seed, path).migration[1]));
  expect(new Set(firsts).size).toBe(16);
});

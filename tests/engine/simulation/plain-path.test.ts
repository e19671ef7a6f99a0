import { STANDARD_FLOWS } from '../../../src/engine/data/standard-profile.ts';
import { chooseIndicator } from '../../../src/engine/indicators/choose-indicator.ts';
import { fertilitySchedule } from '../../../src/engine/models/fertility/fertility.ts';
import { breakdown } from '../../../src/engine/population/parts.ts';
import { project } from '../../../src/engine/projection/project.ts';
import { kernelApplies } from '../../../src/engine/simulation/kernel/fast-path.ts';
import { plainRunner, randomModel } from '../../../src/engine/simulation/paths/random-model.ts';
import { simulate } from '../../../src/engine/simulation/simulate.ts';
import { derived, both } from './scenarios.ts';

const CANTON = 'demo-canton-reference';
const B = both(new Array(101).fill(0.01));
const valueOf = (projection, indicator, year = 2030) => chooseIndicator(indicator).valueAt(projection, year);

/** A sampler of no released model, whose one gap is the path's number. */
const sampler = (shock) => ({
  drawer: (lastYear) => (_, path) => [new Float64Array(lastYear - 2023).fill(path)],
  shock: ([gap], year) => shock(gap, year),
});

/** Path 1 of a scenario whose samplers are replaced. */
function pathWith(id, samplers, changes = {}) {
  const model = randomModel(
    derived(id, { endYear: 2030, ...changes, fertility: { uncertainty: { phi: 0, sigma: 0.1 } } }),
  );
  const own = { ...model, fertility: null, ...samplers };
  expect(kernelApplies(own)).toBe(false);
  return { path: plainRunner(own).run(1, 1, 2030), central: model.central };
}

describe.each([
  ['de16-G2-L2-W2', 'DESTATIS'],
  ['de16-G2-L2-W2', 'LESLIE'],
  [CANTON, 'SWISS'],
])('any sampler runs through the step of %s under %s', (id, method) => {
  test('more births are the same as an adjustment', () => {
    const central = fertilitySchedule(derived(id).fertility, 2024);
    const fertility = sampler((gap, year) => ({
      central: central.at(year).rates,
      rates: central.at(year).rates.map((rate) => rate * (1 + gap / 10)),
    }));
    const { path } = pathWith(id, { fertility }, { method });
    const adjusted = project(
      derived(id, { method, endYear: 2030, adjustments: [{ target: 'FERTILITY', factor: 1.1 }] }),
    );
    expect(valueOf(path, { kind: 'POPULATION' }) / valueOf(adjusted, { kind: 'POPULATION' })).toBeCloseTo(
      1,
      12,
    );
  });

  test('more deaths are the same as an adjustment', () => {
    const mortality = sampler((gap) => (qx) => qx.map((q, age) => (age < 90 ? q * (1 + gap / 10) : q)));
    const { path } = pathWith(id, { mortality }, { method });
    const adjusted = project(
      derived(id, { method, endYear: 2030, adjustments: [{ target: 'MORTALITY', factor: 1.1, toAge: 89 }] }),
    );
    for (const kind of ['POPULATION', 'DEATHS', 'LIFE_EXPECTANCY'])
      expect(valueOf(path, { kind }) / valueOf(adjusted, { kind })).toBeCloseTo(1, 12);
  });

  test.each([300, -300, -2000])('a shock of %d migrants moves the net figure by as many', (persons) => {
    const migration = sampler((gap) => ({ persons: gap * persons, pattern: () => STANDARD_FLOWS }));
    // Under SWISS some of the migrants' babies would leave again within the year.
    const adjustments = [{ target: 'FERTILITY', factor: 0 }];
    const { path, central } = pathWith(id, { migration }, { method, adjustments });
    const net = (projection) => valueOf(projection, { kind: 'NET_MIGRATION' }, 2025);
    expect(net(path) - net(central)).toBeCloseTo(persons, 6);
  });
});

test("with vanishing noise, a canton's path is its projection in every region", () => {
  const assumptions = derived(CANTON, {
    endYear: 2030,
    mortality: { uncertainty: { b: B, sigma: both(1e-12) } },
    fertility: { uncertainty: { phi: 0, sigma: 1e-14 } },
    migration: { uncertainty: { phi: 0, sigma: 1e-9 } },
  });
  const central = project(assumptions);
  const indicators = breakdown(central).map(({ name }) => ({ kind: 'POPULATION', region: name }));
  expect(
    simulate(assumptions, { paths: 1, seed: 1 }, indicators).map((one) => one.mean().values.at(-1)),
  ).toEqual(indicators.map((indicator) => expect.closeTo(valueOf(central, indicator), 6)));
});

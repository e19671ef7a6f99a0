import { ageVector } from '../../../src/engine/core/ages.ts';
import { lifeExpectancy } from '../../../src/engine/core/life-table.ts';
import { fitMortality } from '../../../src/engine/models/mortality/fit-lee-carter.ts';
import { mortalitySchedule } from '../../../src/engine/models/mortality/mortality.ts';
import { fitNoisyWalk } from '../../../src/engine/models/mortality/random-walk.ts';
import { townHistory, townRate } from './invented-history.ts';
import { refusal } from '../simulation/scenarios.ts';

const leeCarter = { fromYear: 1995, toYear: 2020 };
const TRUE_IN_2021 = lifeExpectancy(
  ageVector((age) => -Math.expm1(-townRate(Math.min(age, 100), 2021))),
  'MALE',
);

// The margins are about three standard errors of the level of deaths, in years of life expectancy.
test.each([
  ['3,000 people, by SVD', 20, undefined, {}, 3],
  ['15,000 people, by likelihood', 100, undefined, { estimator: 'POISSON' }, 1.5],
  ['15,000 people, from rates alone', 100, ['DEATH_RATE'], {}, 1.5],
  ['150,000 people, from observed rates', 1000, undefined, { jumpOff: 'OBSERVED' }, 1.2],
])('a town keeps its true life expectancy and pace: %s', (_, births, measures, leeCarterOptions, margin) => {
  const data = townHistory(births, 1, measures);
  const schedule = mortalitySchedule({ data, spec: { leeCarter, leeCarterOptions } }, 2020);
  expect(Math.abs(lifeExpectancy(schedule.at(2021).MALE, 'MALE') - TRUE_IN_2021)).toBeLessThan(margin);
  const codes = schedule.warnings.map(({ code }) => code);
  expect(codes).toContain('FEW_DEATHS_POOLED');
  expect(codes).not.toContain('JUMP_OFF_GAP');
  const { b, drift, driftError } = fitMortality(data, leeCarter, leeCarterOptions).MALE;
  expect(Math.abs(b[50] * drift + 0.02)).toBeLessThan(2 * b[50] * driftError);
  expect(b[50] * driftError).toBeLessThan(0.01);
});

test('a window with hardly any deaths is refused', () => {
  const tables = townHistory(20, 1).tables.map((table) =>
    table.measure === 'DEATHS'
      ? { ...table, values: table.values.map((_, age) => Number(age === 80)) }
      : table,
  );
  expect(() => fitMortality({ tables }, { fromYear: 2011, toYear: 2020 })).toThrow(
    refusal([], /at least 20 deaths/),
  );
});

test('without noise the walk is what was seen, and with noise alone it is the least-squares line', () => {
  const [years, values] = [
    [2000, 2001, 2002, 2004],
    [0, 3, 1, 8],
  ];
  const exact = fitNoisyWalk(years, values, [0, 0, 0, 0], 10);
  expect(exact).toMatchObject({
    smoothed: values,
    drift: expect.closeTo(2, 9),
    driftError: expect.closeTo(exact.sigma / 2, 9),
  });
  // The slope is 16 / 8.75, through the point (2001.75, 3).
  const line = fitNoisyWalk(years, values, [1, 1, 1, 1], 1e-6);
  expect(line.smoothed).toEqual(years.map((year) => expect.closeTo(3 + (16 / 8.75) * (year - 2001.75), 6)));
  expect(line.driftError).toBeCloseTo(Math.sqrt(1 / 8.75), 6);
});

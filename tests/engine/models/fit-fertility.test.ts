import { sumAges } from '../../../src/engine/core/ages.ts';
import { fitArma, fitAutoregression } from '../../../src/engine/models/common/arma.ts';
import { drawNormals } from '../../../src/engine/models/common/sampler.ts';
import { fertilityProcess } from '../../../src/engine/models/fertility/fertility-process.ts';
import { fertilitySchedule } from '../../../src/engine/models/fertility/fertility.ts';
import { fertilityModel } from '../../../src/engine/models/fertility/lee-carter-fertility.ts';
import { fertilityHistory } from './invented-history.ts';
import { refusal } from '../simulation/scenarios.ts';

const WINDOW = { fromYear: 1900, toYear: 2100 };

test('the ARMA fit recovers the process behind a long series', () => {
  const shocks = new Float64Array(6000);
  drawNormals(shocks, 1, 0, 'fertility');
  const series = [0];
  for (let t = 1; t < shocks.length; t++)
    series.push(0.8 * series[t - 1] + 0.1 * (shocks[t] + 0.3 * shocks[t - 1]));
  const fit = fitArma([...series.keys()], series);
  // Three standard errors at this length.
  expect(Math.abs(fit.phi - 0.8)).toBeLessThan(0.026);
  expect(Math.abs(fit.theta - 0.3)).toBeLessThan(0.042);
  expect(Math.abs(fit.sigma - 0.1)).toBeLessThan(0.003);
  expect(fit.lastShock).toBeCloseTo(0.1 * shocks.at(-1), 2);
});

test('an AR(1) pairs consecutive years only', () => {
  const years = [1, 2, 3, 4, 5, 11, 12, 13, 14, 15];
  const fit = fitAutoregression(years, [16, 8, 4, 2, 1, -32, -16, -8, -4, -2]);
  expect([fit.phi, fit.sigma]).toEqual([0.5, 0]);
});

describe('a history that halves its gap to 2 on the logit scale each year', () => {
  const totalAfter = (years) => 4 / (1 + Math.exp(-2 * 0.5 ** years));
  const totals = Array.from({ length: 12 }, (_, t) => totalAfter(t));
  const data = fertilityHistory(2001, totals);
  const spec = { leeCarter: WINDOW, uncertainty: { longRunLevel: 2 } };

  test('is fitted exactly', () => {
    const { parameters, fit } = fertilityModel(spec, data);
    expect(parameters).toMatchObject({
      year: 2012,
      firstAge: 20,
      b: Array(20).fill(expect.closeTo(0.05, 10)),
    });
    expect(fit.varianceExplained).toBeCloseTo(1, 10);
    expect(fertilityProcess(spec, data).phi).toBeCloseTo(0.5, 8);
  });

  test('is continued by the central path', () => {
    const schedule = fertilitySchedule({ spec, data }, 2012);
    expect(sumAges(schedule.at(2003).rates)).toBeCloseTo(totalAfter(2), 10);
    expect(sumAges(schedule.at(2014).rates)).toBeCloseTo(totalAfter(13), 10);
  });

  test('is refused where it breaks a bound, naming the year', () => {
    expect(() => fertilityProcess({ leeCarter: WINDOW, uncertainty: { upperBound: 3 } }, data)).toThrow(
      refusal(['uncertainty', 'upperBound'], /2001 is 3.523/),
    );
  });
});

test("the long-run level is the mean of the window's last twenty years", () => {
  const totals = [3, 3, 3, ...Array.from({ length: 20 }, (_, t) => (t % 2 ? 1.4 : 1.6))];
  expect(
    fertilityProcess({ uncertainty: { window: WINDOW } }, fertilityHistory(1990, totals)).longRunLevel,
  ).toBeCloseTo(1.5, 10);
});

test('a rate that the line takes below zero is floored, and the total stays as assumed', () => {
  const leeCarterParameters = {
    year: 2000,
    firstAge: 30,
    a: [0.1, 0.9],
    b: [0.5, 0.5],
    totalFertilityRate: 0.6,
  };
  const { at, warnings } = fertilitySchedule({ spec: { leeCarterParameters }, data: { tables: [] } }, 2000);
  const { rates } = at(2010);
  expect([rates[30], rates[31]]).toEqual([0, expect.closeTo(0.6, 12)]);
  expect(warnings).toMatchObject([{ code: 'NEGATIVE_RATES_CLIPPED', params: { ages: [30] } }]);
});

test('where births only moved to later ages, the last pattern is scaled, with a warning', () => {
  const totals = [1.5, 1.52, 1.49, 1.51, 1.48, 1.5, 1.53, 1.5, 1.49, 1.51];
  const tables = fertilityHistory(2001, totals).tables.map((table, t) => ({
    ...table,
    values: table.values.map((rate, index) => rate * (1 + (index < 10 ? -t : t) / 20)),
  }));
  const schedule = fertilitySchedule({ spec: { leeCarter: WINDOW }, data: { tables } }, 2010);
  expect(schedule.warnings.map(({ code }) => code)).toEqual(['AGE_PATTERN_HELD']);
  const { rates } = schedule.at(2050);
  expect(rates[35] / rates[25]).toBeCloseTo(1.45 / 0.55, 9);
});

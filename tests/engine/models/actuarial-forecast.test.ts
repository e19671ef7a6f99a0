import { SEXES } from '../../../src/engine/core/sexes.ts';
import {
  actuarialFit,
  changeSpec,
  MORTALITY,
  mortalitySchedule,
  samplerOf,
} from '../../../src/engine/models/index.ts';
import { bothSexes, codes, dataOf, errorOf, messageOf, range, sum } from '../data/toy-data.ts';
import { historyOf, poissonDrawer, wavyRate, WINDOW, YEARS } from './actuarial-history.ts';

const MODELS = ['liLee', 'cairnsBlakeDowd', 'agePeriodCohort'];
const DATA = historyOf(wavyRate);
// One window for all tests, so that each model is fitted to DATA once.
const componentOf = (model, { window = WINDOW as object, data = DATA, ...rest } = {}) => ({
  spec: { [model]: window, ...rest },
  data,
});
const ratesOf = (model, options?, baseYear = 2019) =>
  mortalitySchedule(componentOf(model, options), baseYear);
const predictor = (model, q) => Math.log(q / (1 - (model === 'cairnsBlakeDowd' ? q : q / 2)));
const mean = (values) => sum(values) / values.length;

/** The function returned gives a path's table in any year up to `lastYear`. */
function pathsOf(component, lastYear, baseYear = 2019) {
  const central = mortalitySchedule(component, baseYear);
  const sampler = samplerOf(MORTALITY, component, baseYear, () => central);
  const draw = sampler.drawer(lastYear);
  return (path, year) => {
    const shock = sampler.shock(
      draw(1, path).map((gaps) => gaps[year - baseYear]),
      year,
    );
    return { MALE: shock(central.at(year).MALE, 'MALE'), FEMALE: shock(central.at(year).FEMALE, 'FEMALE') };
  };
}

describe.each(MODELS)('%s', (model) => {
  const fit = actuarialFit(componentOf(model));
  const ownIndices = (sex) => fit.indices.filter((index) => (index.sex ?? sex) === sex);

  test('each index’s process is the textbook estimate from its values', () => {
    const shocks = fit.indices.map(({ kind, values, phi, drift, driftError, sigma }) => {
      const [before, after] = [values.slice(0, -1), values.slice(1)];
      const isWalk = kind === 'LEVEL' || kind === 'SLOPE';
      const regression =
        sum(after.map((value, t) => value * before[t])) / sum(before.map((value) => value ** 2));
      expect(Math.abs(phi - (isWalk ? 1 : Math.max(0, Math.min(0.99, regression))))).toBeLessThanOrEqual(
        0.0005,
      );
      expect(drift).toBeCloseTo(isWalk ? mean(after) - mean(before) : 0, 10);
      const own = after.map((value, t) => value - phi * before[t] - drift);
      expect(sigma).toBeCloseTo(Math.hypot(...own) / Math.sqrt(own.length - 1), 10);
      expect(driftError).toBeCloseTo(isWalk ? sigma / Math.sqrt(29) : 0, 10);
      return own.map((shock) => shock / Math.hypot(...own));
    });
    fit.indices.forEach(({ kind, correlations }, i) =>
      fit.indices.forEach((other, j) => {
        const isSameAxis = (kind === 'COHORT') === (other.kind === 'COHORT');
        expect(correlations[j]).toBeCloseTo(
          isSameAxis ? sum(shocks[i].map((u, t) => u * shocks[j][t])) : 0,
          10,
        );
      }),
    );
  });

  test('the central rates at the fitted ages are the model’s formula, in the past and in the future', () => {
    const valueIn = ({ years, values, phi, drift }, year) =>
      values[years.indexOf(year)] ??
      values.at(-1) * phi ** (year - years.at(-1)) + drift * (year - years.at(-1));
    for (const [year, age, sex] of [
      [2005, 70, 'MALE'],
      [2019, 55, 'MALE'],
      [2030, 80, 'FEMALE'],
      [2060, 60, 'MALE'],
    ] as const) {
      const x = fit.ages.indexOf(age);
      const terms = ownIndices(sex).map(
        (index) => index.loadings[x] * valueIn(index, index.kind === 'COHORT' ? year - age : year),
      );
      expect(predictor(model, ratesOf(model).at(year)[sex][age])).toBeCloseTo(fit.a[sex][x] + sum(terms), 9);
    }
  });

  test('the paths have the variance of the formula, and its covariance of the sexes', () => {
    const [paths, age, year] = [2000, 62, 2049];
    const x = fit.ages.indexOf(age);
    const covariance = (sex, otherSex) =>
      sum(
        ownIndices(sex).flatMap((one) =>
          ownIndices(otherSex).map((other) => {
            const steps = (one.kind === 'COHORT' ? year - age : year) - one.years.at(-1);
            const shocks =
              one.sigma * other.sigma * sum(range(0, steps - 1).map((s) => (one.phi * other.phi) ** s));
            const drifts = steps ** 2 * one.driftError * other.driftError;
            return (
              one.loadings[x] *
              other.loadings[x] *
              one.correlations[fit.indices.indexOf(other)] *
              (shocks + drifts)
            );
          }),
        ),
      );
    const [pathAt, central] = [pathsOf(componentOf(model), year), ratesOf(model).at(year)];
    const gaps = range(1, paths).map((path) => {
      const tables = pathAt(path, year);
      return SEXES.map((sex) => predictor(model, tables[sex][age]) - predictor(model, central[sex][age]));
    });
    const [men, women, both] = [
      covariance('MALE', 'MALE'),
      covariance('FEMALE', 'FEMALE'),
      covariance('MALE', 'FEMALE'),
    ];
    const series = [
      [([m]) => m, men],
      [([, f]) => f, women],
      [([m, f]) => m - f, men + women - 2 * both],
    ] as const;
    for (const [read, variance] of series) {
      // Four standard errors of a normal sample's mean, and of its mean square.
      expect(Math.abs(mean(gaps.map(read)))).toBeLessThan(4 * Math.sqrt(variance / paths));
      expect(Math.abs(mean(gaps.map((gap) => read(gap) ** 2)) / variance - 1)).toBeLessThan(
        4 * Math.sqrt(2 / paths),
      );
    }
  });

  test('a path depends on neither the end year nor the base year, and starts at the last fitted table', () => {
    const tables = pathsOf(componentOf(model), 2030)(7, 2030);
    expect(tables).not.toEqual(ratesOf(model).at(2030));
    expect(pathsOf(componentOf(model), 2200)(7, 2030)).toEqual(tables);
    for (const baseYear of [2010, 2025])
      expect(pathsOf(componentOf(model), 2030, baseYear)(7, 2030)).toEqual(tables);
    expect(pathsOf(componentOf(model), 2030, 2010)(7, 2019)).toEqual(ratesOf(model).at(2019));
  });

  test('450 years ahead, every rate is a probability', () => {
    const pathAt = pathsOf(componentOf(model), 2470);
    for (const { MALE, FEMALE } of [
      ratesOf(model).at(2470),
      ...range(1, 5).map((path) => pathAt(path, 2470)),
    ]) {
      expect([...MALE, ...FEMALE].filter((q) => !(q > 0 && q <= 1))).toEqual([]);
      expect([MALE[120], FEMALE[120]]).toEqual([1, 1]);
    }
  });

  test('improvementEndYear ends the drift and the shocks', () => {
    const [held, free] = [{ improvementEndYear: 2030 }, {}].map((rest) =>
      pathsOf(componentOf(model, rest), 2100),
    );
    expect(held(3, 2100)).toEqual(free(3, 2030));
    expect(errorOf(() => ratesOf(model, { improvementEndYear: 2018 })).field).toEqual(['improvementEndYear']);
  });

  test('rates alone give the fit of a stationary population’s counts, without a deviance', () => {
    const meanRate = (age, sex) => mean(YEARS.map((year) => wavyRate(age, year, sex)));
    const living = (sex) =>
      range(0, 100).map((age) => Math.exp(-sum(range(0, age).map((x) => meanRate(x, sex)))));
    const alive = { MALE: living('MALE'), FEMALE: living('FEMALE') };
    const [counted, plain] = [
      historyOf(wavyRate, { exposureAt: (age, _, sex) => 1e5 * alive[sex][age] }),
      dataOf(YEARS.map((year) => bothSexes('DEATH_RATE', year, (age, sex) => wavyRate(age, year, sex)))),
    ].map((data) =>
      actuarialFit(
        componentOf(model, { data, window: { fromYear: 1990, toYear: 2019, fromAge: 70, toAge: 85 } }),
      ),
    );
    expect(plain.indices[0].values).toEqual(
      counted.indices[0].values.map((value) => expect.closeTo(value, 6)),
    );
    expect([plain.deviance, codes(plain), codes(counted)]).toEqual([
      null,
      ['RATES_WEIGHTED_BY_LIFE_TABLE'],
      [],
    ]);
  });
});

test('under Li-Lee the ratio of the sexes settles at that of a(x), while Lee-Carter’s runs away', () => {
  const logRatio = (model, year) => {
    const { MALE, FEMALE } = ratesOf(model).at(year);
    return predictor(model, MALE[70]) - predictor(model, FEMALE[70]);
  };
  const { a, indices } = actuarialFit(componentOf('liLee'));
  const settled = a.MALE[70] - a.FEMALE[70];
  const startingGaps = sum(
    indices.slice(1).map(({ loadings, values }) => Math.abs(loadings[70] * values.at(-1))),
  );
  expect(Math.abs(logRatio('liLee', 2469) - settled)).toBeLessThanOrEqual(startingGaps * 0.99 ** 450);
  // The history's ratio falls by 0.8% a year at this age.
  expect(logRatio('leeCarter', 2469) - settled).toBeLessThan(-3);
});

test.each(MODELS)(
  '%s: ages outside the fit start as observed, and meet the fitted ones without a step',
  (model) => {
    // A line through these ages misses the curve by far more than one year of age changes it.
    const curved = (age, year) => (0.003 + 0.00001 * Math.exp(0.11 * age)) * Math.exp(-0.02 * (year - 2019));
    const data = historyOf((age, year) => curved(age, year) * (1 + 0.001 * Math.sin(age * year)));
    const rates = ratesOf(model, { data, window: { fromYear: 2010, toYear: 2019, fromAge: 50, toAge: 85 } });
    expect(rates.at(2019).MALE[20] / curved(20, 2019)).toBeCloseTo(1, 1);
    for (const year of [2019, 2060]) {
      const qx = rates.at(year).MALE;
      // From 40 to 95, the history's rates rise by 2 to 11% with each year of age.
      const rises = range(41, 95).map((age) => Math.log(qx[age] / qx[age - 1]));
      expect(rises.filter((rise) => rise < 0 || rise > 0.2)).toEqual([]);
    }
    expect(Math.log(rates.at(2060).MALE[20] / rates.at(2019).MALE[20]) / 41).toBeCloseTo(-0.02, 2);
  },
);

describe('other histories', () => {
  const steady = (age, year) => 0.00002 * Math.exp(0.1 * age - 0.02 * (year - 2019));
  const refusal = (model, data, window = {}) =>
    errorOf(() => ratesOf(model, { data, window: { ...WINDOW, ...window } }));

  test('a window takes the years that are there, and leaves out the excluded ones', () => {
    const data = historyOf((age, year) => steady(age, year) * (year === 2017 ? 2 : 1), {
      years: range(2010, 2019),
    });
    const window = { fromYear: 1900, toYear: 2100, excludeYears: [2017] };
    const { years, indices } = actuarialFit(componentOf('agePeriodCohort', { data, window }));
    expect(years).toEqual([...range(2010, 2016), 2018, 2019]);
    expect(indices[0]).toMatchObject({ drift: expect.closeTo(-0.02, 6), sigma: expect.closeTo(0, 6) });
  });

  test('tables five years apart give yearly drifts, but no cohort effects', () => {
    const data = historyOf(steady, { years: range(1990, 2015, 5) });
    const rates = ratesOf('liLee', { data });
    expect(predictor('liLee', rates.at(2040).FEMALE[70])).toBeCloseTo(Math.log(steady(70, 2040)), 6);
    expect(refusal('agePeriodCohort', data).message).toMatch(/5 years in a row.*1990, 1995/);
  });

  test('years that share no cohort are refused', () => {
    const data = historyOf(steady, { years: [1930, ...range(2010, 2019)] });
    expect(refusal('agePeriodCohort', data, { fromYear: 1900 }).message).toMatch(/tables of 1930 and 2010/);
  });

  test('tables of old ages alone serve a model of those ages', () => {
    const data = historyOf(steady, { ages: range(50, 95) });
    expect(ratesOf('cairnsBlakeDowd', { data }).firstKnownAges).toEqual({ MALE: 50, FEMALE: 50 });
    expect(refusal('liLee', data).message).toMatch(/^A Li-Lee model needs mortality from age 0 .* 50-95/);
  });

  test('a town is warned or refused, as its deaths allow', () => {
    const data = historyOf(wavyRate, { exposureAt: () => 300, draw: poissonDrawer(4) });
    const deaths = data.tables.filter(({ measure }) => measure === 'DEATHS');
    expect(deaths.flatMap(({ values }) => [...values.slice(55, 90)])).toContain(0);
    const rates = ratesOf('cairnsBlakeDowd', { data });
    expect(codes(rates)).toContain('CHANCE_TAKEN_FOR_CHANGE');
    expect(Math.min(...rates.at(2030).FEMALE)).toBeGreaterThan(0);
    expect(refusal('liLee', data)).toMatchObject({
      field: ['liLee'],
      message: expect.stringMatching(/needs more deaths.*leeCarter/),
    });
  });

  test('an age or a year without deaths is named', () => {
    const without = (isEmpty) => historyOf((age, year) => (isEmpty(age, year) ? 0 : steady(age, year)));
    expect(
      refusal(
        'liLee',
        without((age) => age === 9),
      ).message,
    ).toMatch(/no deaths of MALE at age 9/);
    expect(
      refusal(
        'cairnsBlakeDowd',
        without((_, year) => year === 2001),
      ).message,
    ).toMatch(/in 2001.*excludeYears/);
  });

  test('rising mortality and a last year that is an outlier are pointed out', () => {
    const rising = historyOf((age, year) => steady(age, 4038 - year), { years: range(2010, 2019) });
    expect(messageOf(ratesOf('cairnsBlakeDowd', { data: rising }), 'MORTALITY_RISES')).toMatch(/55-89/);
    const data = historyOf((age, year) => steady(age, year) * (year === 2019 ? 1.3 : 1));
    expect(messageOf(ratesOf('cairnsBlakeDowd', { data }), 'JUMP_OFF_OUTLIER')).toMatch(/an earlier toYear/);
  });
});

describe('beside the other fields', () => {
  const both = (value) => ({ male: value, female: value });

  test('an uncertainty replaces the model’s own randomness, and an inherited one is dropped', () => {
    const uncertainty = { b: both(range(0, 100).map(() => 0.01)), sigma: { male: 1, female: 0 } };
    const tables = pathsOf(componentOf('liLee', { uncertainty }), 2030)(1, 2030);
    expect(tables.FEMALE).toEqual(ratesOf('liLee').at(2030).FEMALE);
    expect(tables.MALE).not.toEqual(ratesOf('liLee').at(2030).MALE);
    const inherited = { trend: WINDOW, uncertainty, lifeExpectancy: [{ year: 2050, ...both(90) }] };
    expect(changeSpec(MORTALITY, inherited, { liLee: WINDOW })).toEqual({ liLee: WINDOW });
  });

  test.each([
    [{ liLee: WINDOW, cairnsBlakeDowd: WINDOW }, /exclude each other/],
    [{ liLee: WINDOW, lifeExpectancy: [{ year: 2050, ...both(90) }] }, /exclude each other/],
    [{ liLee: WINDOW, leeCarterOptions: { maxAge: 90 } }, /need leeCarter or uncertainty.window/],
    [{ cairnsBlakeDowd: { ...WINDOW, fromAge: 85 } }, /at least 10 ages, but fromAge is 85 and toAge is 89/],
    [{ liLee: { ...WINDOW, toAge: 40 } }, /toAge must be from 60 to 119/],
    [{ agePeriodCohort: { fromYear: 2019, toYear: 1990 } }, /must not be above toYear/],
  ])('%j is refused', (changes, message) => {
    expect(errorOf(() => changeSpec(MORTALITY, {}, changes)).message).toMatch(message);
  });
});

import { scoresOf } from '../../../src/engine/analysis/index.ts';
import { forecastBacktest, mortalityForecast } from '../../../src/index.ts';
import { bothSexes, dataOf, errorOf, fertility, lifeTables, people, range, toyQ } from '../data/toy-data.ts';
import { fertilityHistory } from '../models/invented-history.ts';

const TFR = { kind: 'TOTAL_FERTILITY_RATE' } as const;
const HELD = { label: 'Held', mortality: {}, fertility: {} };
const LEE_CARTER = { leeCarter: { fromYear: 1900, toYear: 2100 } };
const withCode = ({ warnings }, wanted) => warnings.filter(({ code }) => code === wanted);
const forecastsOf = ({ byOrigin }) => byOrigin.flatMap(({ forecasts }) => forecasts);
const withoutOutcomes = ({ models }) =>
  models.map((model) => forecastsOf(model).map(({ observed, ...forecast }) => forecast));

/** Mortality falls unevenly, and `factor` multiplies all figures of a year. */
function country(years, factor: (year: number) => number = () => 1) {
  const level = (year) => factor(year) * Math.exp(-0.015 * (year - 2000) + 0.02 * Math.sin(year));
  return dataOf(
    years.map((year) => [
      lifeTables(year, (age, sex) => toyQ(age) * level(year) * (sex === 'MALE' ? 1.3 : 1)),
      people(year, (age) => (1000 - 9 * age) * factor(year) * (1 + (year - 2000) / 200)),
      fertilityHistory(year, [factor(year) * (1.7 + 0.1 * Math.sin(year / 2))]).tables,
    ]),
  );
}

test('scores are those of a hand calculation', () => {
  const forecast = (observed, lower, upper) => ({
    observed,
    forecast: 12,
    intervals: [{ level: 0.8, lower, upper }],
  });
  // Inside: 4. On the bound: 4. One above: 4 + 10. Two below: 2 + 20.
  const { intervals, ...errors } = scoresOf([
    forecast(12, 10, 14),
    forecast(14, 10, 14),
    forecast(15, 10, 14),
    forecast(9, 11, 13),
  ]);
  expect(errors).toEqual({ count: 4, meanError: -0.5, meanAbsoluteError: 2 });
  expect(intervals).toEqual([
    { level: 0.8, coverage: 0.5, meanWidth: 3.5, intervalScore: expect.closeTo(11, 12) },
  ]);
});

test('a held rate has the errors of a hand calculation, and no intervals', () => {
  const data = fertilityHistory(2000, [2, 1.8, 1.9, 1.5, 1.4]);
  const result = forecastBacktest(data, { models: [HELD], origins: [2002, 2001], horizon: 2 });
  const scores = (count, meanError, meanAbsoluteError) => ({
    count,
    meanError: expect.closeTo(meanError, 12),
    meanAbsoluteError: expect.closeTo(meanAbsoluteError, 12),
    intervals: null,
  });
  // From 2001 the errors are -0.1 and 0.3, and from 2002 they are 0.4 and 0.5.
  expect(result).toMatchObject({ kind: TFR.kind, unit: 'BIRTHS_PER_WOMAN', origins: [2001, 2002] });
  expect(result.models[0].overall).toEqual(scores(4, 0.275, 0.325));
  expect(result.models[0].byHorizon).toEqual([
    { horizon: 1, scores: scores(2, 0.15, 0.25) },
    { horizon: 2, scores: scores(2, 0.4, 0.4) },
  ]);
  expect(result.warnings.map(({ code, params }) => [code, params.independent])).toEqual([
    ['BACKTEST_FEW_FORECASTS', 1],
  ]);
});

test('the intervals are the quantiles of a forecast on the years of the rolling window', () => {
  const indicator = { kind: 'LIFE_EXPECTANCY', sex: 'MALE', age: 65 } as const;
  const { models } = forecastBacktest(country(range(1990, 2010)), {
    indicator,
    models: [{ label: 'Ten years', mortality: LEE_CARTER, historyYears: 10 }],
    origins: [2005],
    levels: [0.5],
    paths: 50,
    seed: 7,
  });
  const direct = mortalityForecast(country(range(1996, 2005)), { mortality: LEE_CARTER, endYear: 2010 });
  const distribution = direct.distribution(indicator, { paths: 50, seed: 2012 });
  const bounds = (side) => forecastsOf(models[0]).map(({ intervals }) => intervals[0][side]);
  expect(bounds('lower')).toEqual(distribution.quantile(0.25).values.slice(1));
  expect(bounds('upper')).toEqual(distribution.quantile(0.75).values.slice(1));
});

test.each(['LIFE_EXPECTANCY', 'TOTAL_FERTILITY_RATE', 'NET_MIGRATION', 'POPULATION'])(
  'changing the years after the origin changes no forecast of %s',
  (kind) => {
    const models = [
      { label: 'Automatic' },
      {
        label: 'Fitted',
        mortality: LEE_CARTER,
        fertility: LEE_CARTER,
        migration: { profile: LEE_CARTER.leeCarter },
      },
      { ...HELD, migration: { observed: true } },
    ];
    const [plain, changed] = [1, 1.2].map((later) =>
      forecastBacktest(
        country(range(1992, 2008), (year) => (year > 2005 ? later : 1)),
        { indicator: { kind }, models, origins: [2005], paths: 20 },
      ),
    );
    expect(withoutOutcomes(plain).map(({ length }) => length)).toEqual([3, 3, 3]);
    expect(withoutOutcomes(changed)).toEqual(withoutOutcomes(plain));
    expect(changed.models[0].overall.meanError).not.toBeCloseTo(plain.models[0].overall.meanError, 2);
  },
);

test('population and net migration are compared with the published ones', () => {
  const arrivals = (year) => bothSexes('NET_MIGRATION', year, (age) => (age === 30 ? year - 2000 : 0));
  const data = dataOf(
    range(2001, 2003).map((year) => [
      lifeTables(year),
      fertility(year),
      arrivals(year),
      people(year, () => year),
    ]),
  );
  const forecasts = (indicator) =>
    forecastsOf(
      forecastBacktest(data, {
        indicator,
        models: [{ ...HELD, migration: { observed: true } }],
        origins: [2001],
      }).models[0],
    );
  expect(forecasts({ kind: 'NET_MIGRATION' }).map(({ observed, forecast }) => [observed, forecast])).toEqual([
    [4, 2],
    [6, 2],
  ]);
  expect(forecasts({ kind: 'POPULATION', sex: 'MALE', toAge: 9 }).map(({ observed }) => observed)).toEqual([
    20_020, 20_030,
  ]);
});

test('a five-year period is known from its end, and compared at its middle', () => {
  const tables = [3, 2.8, 2.5, 2.1].map((total, index) => ({
    ...fertilityHistory(1983 + 5 * index, [total]).tables[0],
    period: { fromYear: 1981 + 5 * index, toYear: 1985 + 5 * index },
  }));
  const result = forecastBacktest({ tables }, { models: [HELD], origins: [1990, 1994] });
  const rows = forecastsOf(result.models[0]).map((one) => [
    one.origin,
    one.horizon,
    +one.forecast.toFixed(9),
    +one.observed.toFixed(9),
  ]);
  expect(rows).toEqual([
    [1990, 3, 2.8, 2.5],
    [1990, 8, 2.8, 2.1],
    [1994, 4, 2.8, 2.1],
  ]);
  expect(withCode(result, 'BACKTEST_PERIODS')).toHaveLength(1);
  expect(forecastBacktest({ tables }, { models: [HELD] }).origins).toEqual([1990, 1995]);
});

test('an origin at which a model fails is scored for none, unless it fails everywhere', () => {
  const result = forecastBacktest(country(range(2000, 2008)), {
    models: [
      HELD,
      { label: 'Late', mortality: LEE_CARTER },
      { label: 'Never', mortality: { jumpOffYear: 2008 } },
    ],
    origins: [2001, 2005],
    horizon: 3,
    paths: 20,
  });
  expect(result.origins).toEqual([2005]);
  expect(result.models.map(({ overall }) => overall?.count)).toEqual([3, 3, undefined]);
  expect(result.models[0].byOrigin[0].scores.count).toBe(3);
  expect(result.models[1].byOrigin.map(({ failure }) => failure)).toEqual([
    expect.stringMatching(/at least 3 years/),
    null,
  ]);
  expect(
    withCode(result, 'BACKTEST_MODEL_FAILED').map(({ params }) => [params.label, params.origins]),
  ).toEqual([
    ['Late', [2001]],
    ['Never', [2001, 2005]],
  ]);
});

test('hindsight is named where it enters, and nowhere else', () => {
  const data = fertilityHistory(
    2008,
    range(0, 18).map((t) => 1.6 + 0.1 * Math.sin(t)),
  );
  const target = { label: 'Target', fertility: { totalFertilityRate: [{ year: 2030, value: 1.6 }] } };
  const found = (origins) =>
    withCode(
      forecastBacktest(data, { models: [{ label: 'Automatic' }, HELD, target], origins, paths: 20 }),
      'BACKTEST_HINDSIGHT',
    ).map(({ params }) => [params.label, params.origins ?? params.fields]);
  const ofTarget = ['Target', ['fertility.totalFertilityRate']];
  expect(found([2015, 2025])).toEqual([['Automatic', [2015]], ofTarget]);
  expect(found([2025])).toEqual([ofTarget]);
});

test.each([
  [{ origins: [2004] }, 'origins.0', /no outcome.*2000-2004/],
  [{ origins: [2001, 2001] }, 'origins.1', /twice/],
  [{ origins: [] }, 'origins', /empty/],
  [{ toYear: 2000 }, 'origins', /needs a year/],
  [{ horizon: 0 }, 'horizon', /from 1/],
  [{ levels: [80] }, 'levels.0', /to 0.999/],
  [{ paths: 0 }, 'paths', /from 1/],
  [{ models: [HELD, HELD] }, 'models.1', /twice/],
  [{ models: [{ label: 'A', mortality: LEE_CARTER }] }, 'models.0.mortality', /reads fertility alone/],
  [{ models: [{ label: 'A', historyYears: 0 }] }, 'models.0.historyYears', /from 1/],
  [
    { models: [{ label: 'A', fertility: { leeCarter: { fromYear: 2001, toYear: 2000 } } }] },
    'models.0.fertility.leeCarter.fromYear',
    /above/,
  ],
  [{ indicator: { kind: 'BIRTHS' } }, 'indicator.kind', /cannot be back-tested/],
  [{ indicator: { ...TFR, sex: 'MALE' } }, 'indicator.sex', /does not apply/],
  [{ indicator: { ...TFR, region: 'North' } }, 'indicator.region', /whole population/],
])('%j is refused', (question, field, message) => {
  const data = fertilityHistory(2000, [2, 1.8, 1.9, 1.5, 1.4]);
  expect(errorOf(() => forecastBacktest(data, question))).toEqual({
    code: 'INVALID_INPUT',
    field: field.split('.'),
    message: expect.stringMatching(message),
  });
});

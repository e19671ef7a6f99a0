import { range, toyQ } from '../../engine/data/toy-data.ts';
import { useServer } from '../../support/server.ts';

const server = useServer({ KOHORTE_API_KEYS: 'north:north:editor,south:south:editor' });
const [north, south] = ['north', 'south'].map(server.as);

const LEE_CARTER = { leeCarter: { fromYear: 1900, toYear: 2100 } };
const ANNUITY = { kind: 'ANNUITY_VALUE', sex: 'FEMALE', age: 65, annuity: { interestRate: 0.02 } };

function file(measure, years, valueAt, sexes = ['male', 'female'], ages = range(0, 100)) {
  const rows = years.flatMap((year) =>
    sexes.flatMap((sex) => ages.map((age) => `${year},${sex},${age},${valueAt(age, year, sex)}`)),
  );
  return { name: `${measure}.csv`, measure, contentBase64: btoa(`year,sex,age,value\n${rows.join('\n')}`) };
}
const deaths = (years, factor: (year: number) => number = () => 1) =>
  file('DEATH_RATE', years, (age, year, sex) =>
    (
      factor(year) *
      toyQ(age) *
      (sex === 'male' ? 1.3 : 1) *
      Math.exp(-0.015 * (year % 100) + 0.02 * Math.sin(year))
    ).toFixed(7),
  );
const imported = async (input) =>
  (await north.mutate('datasetImport', { name: 'Land', ...input }, 'dataset { id }')).dataset.id;

const ids: Record<string, string> = {};
beforeAll(async () => {
  const years = range(2005, 2020);
  ids.alone = await imported({ files: [deaths(years)] });
  ids.changed = await imported({ files: [deaths(years, (year) => (year > 2015 ? 1.5 : 1))] });
  const files = [
    file('POPULATION', [2020], () => 1000),
    file('FERTILITY_RATE', [2020], () => 0.08, ['female'], range(20, 39)),
  ];
  ids.full = await imported({ basedOn: ids.alone, files });
});

const ofDataset = (selection, id = ids.alone, variables = '') =>
  `query ${variables} { dataset(id: "${id}") { ${selection} } }`;

describe('mortalityForecast', () => {
  const CENTRAL = `baseYear endYear lifeExpectancy(sex: MALE, age: 65) { values } lifeTable(year: 2025, sex: MALE) { qx }
    cohortLifeTable(birthYear: 1950, sex: FEMALE, fromAge: 60) { sources qx annuityValue(interestRate: 0.02) }
    cohortLifeExpectancy(sex: MALE, age: 60) { years values } series(indicator: $indicator) { values }`;
  const SUMMARY = 'quantile(p: 0.9) { years values } samplePaths(count: 3) { values }';

  test.each([
    [{ automatic: {} }, { kind: 'LIFE_EXPECTANCY' }],
    [LEE_CARTER, ANNUITY],
  ])('with %j it equals a full scenario, path by path', async (mortality, indicator) => {
    const { dataset } = await north.query(
      ofDataset(
        `mortalityForecast(mortality: $mortality, endYear: 2030) { ${CENTRAL}
          distribution(indicator: $indicator, paths: 40, seed: 5) { ${SUMMARY} }
          paths(indicator: $indicator, paths: 2, seed: 5, firstPath: 1) { values } }`,
        ids.alone,
        '($mortality: MortalityInput, $indicator: IndicatorInput!)',
      ),
      { mortality, indicator },
    );
    const scenarioId = await north.saveScenario({ datasetId: ids.full, endYear: 2030, mortality });
    const runId = await north.simulate({ scenarioId, paths: 40, seed: 5 });
    const { run } = await north.query(
      `query ($indicator: IndicatorInput!) { run(id: "${runId}") {
        projection { ${CENTRAL} } forecast { distribution(indicator: $indicator) { ${SUMMARY} } } } }`,
      { indicator },
    );
    const { distribution, paths, ...central } = dataset.mortalityForecast;
    expect(central).toEqual(run.projection);
    expect(distribution).toEqual(run.forecast.distribution);
    expect(paths.map(({ values }) => values)).toEqual(
      distribution.samplePaths.slice(1).map(({ values }) => values.map((value) => expect.closeTo(value, 7))),
    );
    expect(paths[0].values.at(-1)).not.toBeCloseTo(paths[1].values.at(-1), 3);
  });

  test('its defaults need nothing, and its annuity is that of the cohort life table', async () => {
    const { dataset } = await north.query(
      ofDataset(
        `mortalityForecast { baseYear endYear isStochastic automaticFit(series: MALE_LIFE_EXPECTANCY) { startYear }
          series(indicator: $indicator) { at(year: 2030) }
          cohortLifeTable(birthYear: 1965, sex: FEMALE, fromAge: 65) { annuityValue(interestRate: 0.02) } }
         held: mortalityForecast(mortality: {}) { isStochastic warnings { code params } }`,
        ids.alone,
        '($indicator: IndicatorInput!)',
      ),
      { indicator: ANNUITY },
    );
    const { series, cohortLifeTable, ...others } = dataset.mortalityForecast;
    expect(others).toEqual({
      baseYear: 2020,
      endYear: 2070,
      isStochastic: true,
      automaticFit: { startYear: 2020 },
    });
    expect(series.at).toBeCloseTo(cohortLifeTable.annuityValue, 10);
    expect(dataset.held).toMatchObject({
      isStochastic: false,
      warnings: [{ code: 'RATES_FROZEN', params: { subject: 'mortality' } }],
    });
  });

  const LIFE = 'indicator: { kind: LIFE_EXPECTANCY }';
  test.each([
    ['{ series(indicator: { kind: DEATHS }) { values } }', 'indicator.kind', /needs a population/],
    [
      '{ distribution(indicator: { kind: POPULATION }) { mean { values } } }',
      'indicator.kind',
      /needs a population/,
    ],
    ['{ paths(indicator: { kind: TOTAL_FERTILITY_RATE }) { values } }', 'indicator.kind', /needs fertility/],
    [`{ distribution(${LIFE}, paths: 100001) { mean { values } } }`, 'paths', /limit is 100000/],
    [`{ paths(${LIFE}, paths: 20000) { values } }`, 'paths', /firstPath/],
    [`{ paths(${LIFE}, firstPath: -1) { values } }`, 'firstPath', /from 0/],
    [`(mortality: {}) { distribution(${LIFE}) { mean { values } } }`, 'mortality', /not random/],
    ['(endYear: 2000) { endYear }', 'endYear', /before baseYear/],
  ])('%s is refused', async (rest, field, message) => {
    expect(await north.error(ofDataset(`mortalityForecast ${rest}`))).toMatchObject({
      field: field.split('.'),
      message: expect.stringMatching(message),
    });
  });

  test.each([{}, { baseYear: 2020 }, { baseYear: 2020, fertility: { componentId: 'de16-G2' } }])(
    'a scenario on mortality alone points to it, with %j',
    async (more) => {
      const assumptions = { datasetId: ids.alone, ...more };
      const { userErrors } = await north.mutate('scenarioCreate', { name: 'No', assumptions });
      const error = await north.error(
        'query ($assumptions: AssumptionsInput!) { project(assumptions: $assumptions) { endYear } }',
        { assumptions },
      );
      expect([userErrors[0].message, error.message]).toEqual(
        Array(2).fill(expect.stringMatching(/mortalityForecast/)),
      );
    },
  );
});

describe('forecastBacktest', () => {
  const WITH_MODELS = '($models: [ForecastModelInput!])';

  test('without arguments it compares three models on the same forecasts', async () => {
    const { dataset } = await north.query(
      ofDataset('forecastBacktest { kind origins models { overall { count intervals { level } } } }'),
    );
    const levels = [{ level: 0.8 }, { level: 0.95 }];
    expect(dataset.forecastBacktest).toEqual({
      kind: 'LIFE_EXPECTANCY',
      origins: range(2012, 2019),
      models: [levels, levels, null].map((intervals) => ({ overall: { count: 36, intervals } })),
    });
  });

  test('nothing after the origin is read through a component, a blend or another dataset', async () => {
    const forecasts = async (datasetId) => {
      const { component } = await north.mutate(
        'componentCreate',
        { name: 'Saved', datasetId, mortality: LEE_CARTER },
        'component { id }',
      );
      const models = [
        { componentId: component.id },
        { ...LEE_CARTER, datasetId },
        { blend: { componentId: component.id, weight: 1 } },
        { blend: { mortality: { ...LEE_CARTER, datasetId }, weight: 1 } },
      ].map((mortality, index) => ({ label: `${index}`, mortality }));
      const selection = `forecastBacktest(models: $models, origins: [2015, 2018], paths: 20) {
        models { byOrigin { forecasts { forecast intervals { lower upper } } } } }`;
      const { dataset } = await north.query(ofDataset(selection, ids.full, WITH_MODELS), { models });
      return dataset.forecastBacktest.models.map(({ byOrigin }) => byOrigin.map((one) => one.forecasts));
    };
    const [plain, changed] = [await forecasts(ids.alone), await forecasts(ids.changed)];
    expect(plain.map(([before]) => before.length)).toEqual([5, 5, 5, 5]);
    plain.forEach(([before, after], model) => {
      expect(changed[model][0]).toEqual(before);
      expect(changed[model][1][0].forecast).toBeLessThan(after[0].forecast - 1);
    });
  });

  test("another team's dataset cannot be named", async () => {
    const mortality = { blend: { mortality: { datasetId: ids.alone }, weight: 1 } };
    const query = ofDataset('forecastBacktest(models: $models) { origins }', 'de', WITH_MODELS);
    expect(await south.error(query, { models: [{ label: 'A', mortality }] })).toMatchObject({
      code: 'NOT_FOUND',
      field: ['models', '0', 'mortality', 'blend', 'mortality', 'datasetId'],
    });
    const alone = ofDataset(
      'mortalityForecast(mortality: $mortality) { endYear }',
      'de',
      '($mortality: MortalityInput)',
    );
    expect(await south.error(alone, { mortality })).toMatchObject({ code: 'NOT_FOUND' });
  });

  test('too much work is refused', async () => {
    const models = range(1, 10).map((label) => ({ label: `${label}` }));
    const query = ofDataset(
      'forecastBacktest(models: $models, paths: 100000) { origins }',
      ids.alone,
      WITH_MODELS,
    );
    expect(await north.error(query, { models })).toMatchObject({
      code: 'LIMIT_EXCEEDED',
      message: expect.stringMatching(/projections/),
    });
  });
});

test("a publisher's own projections are not taken for observations, also in a dry run", async () => {
  const { data, errors } = await north.send(
    `mutation ($input: DatasetImportInput!) { datasetImport(input: $input) { dataset {
      a: mortalityForecast { endYear } b: forecastBacktest { origins }
      c: mortalityForecast(baseYear: 2020) { endYear } d: forecastBacktest(toYear: 2020, paths: 20) { origins } } } }`,
    { input: { name: 'Future', dryRun: true, files: [deaths([2015, 2020, 2190, 2200])] } },
  );
  expect(errors.map(({ extensions }) => extensions.field).sort()).toEqual([['baseYear'], ['toYear']]);
  expect(data.datasetImport.dataset).toEqual({
    a: null,
    b: null,
    c: { endYear: 2070 },
    d: { origins: [2015] },
  });
});

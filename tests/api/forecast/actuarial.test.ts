import { range } from '../../engine/data/toy-data.ts';
import { historyOf } from '../../engine/models/actuarial-history.ts';
import { useServer } from '../../support/server.ts';
import { readForecast, startRun, waitForRun } from './operations.ts';

const server = useServer();

const WINDOW = { fromYear: 1900, toYear: 2100, excludeYears: [2015], fromAge: 50, toAge: 95 };
/** Each model can follow this fall of 2% a year, with a wave that is 0 in 2012 and in 2024. */
const level = (year) => -0.02 * (year - 2024) + (year < 2024 ? 0.02 * Math.sin((year * Math.PI) / 2) : 0);
const trueQ = (age, year) => 1 / (1 + Math.exp(11 - 0.1 * age - level(year)));

let datasetId: string;

beforeAll(async () => {
  const { tables } = historyOf((age, year) => trueQ(age, year) / (1 - trueQ(age, year) / 2), {
    years: range(2012, 2024),
  });
  const files = ['DEATHS', 'EXPOSURE'].map((measure) => {
    const rows = tables
      .filter((table) => table.measure === measure)
      .flatMap(({ year, sex, ages, values }) => ages.map((age) => [year, sex, age, values[age]].join()));
    const contentBase64 = Buffer.from(['year,sex,age,value', ...rows].join('\n')).toString('base64');
    return { name: 'invented.csv', measure, contentBase64 };
  });
  datasetId = (await server.mutate('datasetImport', { name: 'Invented', files }, 'dataset { id }')).dataset
    .id;
});

const read = async (id, selection) =>
  (await server.query(`{ scenario(id: "${id}") { ${selection} } }`)).scenario;
const save = (mortality, basedOn = 'de16-G2-L2-W2') =>
  server.saveScenario({ basedOn, endYear: 2040, mortality: { datasetId, ...mortality } });
const RESULTS = `projection {
  population { values }
  cohortLifeTable(birthYear: 1970, sex: MALE, fromAge: 65) { qx annuityValue(interestRate: 0.02) } }`;

test.each([
  ['liLee', 'LOG_RATE', ['LEVEL null', 'DEVIATION MALE', 'DEVIATION FEMALE']],
  ['cairnsBlakeDowd', 'LOGIT_PROBABILITY', ['LEVEL MALE', 'SLOPE MALE', 'LEVEL FEMALE', 'SLOPE FEMALE']],
  ['agePeriodCohort', 'LOG_RATE', ['LEVEL MALE', 'COHORT MALE', 'LEVEL FEMALE', 'COHORT FEMALE']],
])('%s is saved, read back, projected, simulated and copied', async (model, link, indices) => {
  const id = await save({ [model]: WINDOW });
  const { isStochastic, mortality, projection, asInput, exportJson } = await read(
    id,
    `isStochastic asInput: assumptions { asInput } exportJson ${RESULTS}
     mortality { ... on MortalityComponent {
       ${model} { fromYear toYear excludeYears fromAge toAge }
       actuarialFit { link years ages a(sex: MALE) deviance(sex: MALE) indices { kind sex values } warnings { code } } } }`,
  );
  const fit = mortality.actuarialFit;
  expect([isStochastic, mortality[model]]).toEqual([true, WINDOW]);
  expect(fit).toMatchObject({
    link,
    years: [2012, 2013, 2014, ...range(2016, 2024)],
    ages: range(50, 95),
    warnings: [],
  });
  expect(fit.indices.map(({ kind, sex }) => `${kind} ${sex}`)).toEqual(indices);
  expect([fit.a.length, typeof fit.deviance]).toEqual([46, 'number']);
  // A cohort spends half of an age in each of two years. At this age, the two links differ by under 1%.
  expect(projection.cohortLifeTable.qx[0] / ((trueQ(65, 2035) + trueQ(65, 2036)) / 2)).toBeCloseTo(1, 2);

  const run = await startRun(server, { scenarioId: id, paths: 50, seed: 1 });
  expect((await waitForRun(server, run.id)).status).toBe('SUCCEEDED');
  const { distribution } = await readForecast(
    server,
    run.id,
    'distribution(indicator: { kind: POPULATION }) { low: quantile(p: 0.1) { values } high: quantile(p: 0.9) { values } }',
  );
  expect(distribution.low.values.at(-1)).toBeLessThan(projection.population.values.at(-1));
  expect(distribution.high.values.at(-1)).toBeGreaterThan(projection.population.values.at(-1));

  const imported = await server.mutate('scenarioImport', { json: exportJson }, 'scenario { id }');
  for (const copy of [imported.scenario.id, await server.saveScenario(asInput.asInput)])
    expect(await read(copy, RESULTS)).toEqual({ projection });
});

test('a blend lies between its components, and is as random as the first', async () => {
  const own = { cairnsBlakeDowd: WINDOW };
  const ids = [
    await save(own),
    await save({ ...own, blend: { componentId: 'de16-L2', weight: 0.25 } }),
    'de16-G2-L2-W2',
  ];
  const [model, blend, other] = await Promise.all(
    ids.map((id) => read(id, 'isStochastic projection { lifeTable(year: 2035, sex: MALE) { qx } }')),
  );
  const q = ({ projection }) => projection.lifeTable.qx[70];
  expect(q(blend)).toBeCloseTo(0.75 * q(model) + 0.25 * q(other), 12);
  expect(blend.isStochastic).toBe(true);
});

test('without a dataset, a component can describe only what needs none', async () => {
  const described = async (mortality, selection) => {
    const { component } = await server.mutate(
      'componentCreate',
      { name: 'Loose', mortality },
      'component { id }',
    );
    return server.send(`{ component(id: "${component.id}") { ... on MortalityComponent { ${selection} } } }`);
  };
  const { errors } = await described({ liLee: WINDOW }, 'actuarialFit { link }');
  expect(errors[0].message).toMatch(/Read its model through a scenario/);
  const trend = { trend: { fromYear: 2012, toYear: 2024 } };
  expect((await described(trend, 'model { jumpOff } actuarialFit { link }')).data.component).toEqual({
    model: null,
    actuarialFit: null,
  });
});

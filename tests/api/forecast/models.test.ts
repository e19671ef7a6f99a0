import { csvFilesOf } from '../../engine/models/invented-country.ts';
import { A, B, fertilityHistory, K, mortalityHistory, YEARS } from '../../engine/models/invented-history.ts';
import { useServer } from '../../support/server.ts';
import { readForecast, startRun, waitForRun } from './operations.ts';

const server = useServer();

const WINDOW = { fromYear: 2001, toYear: 2005 };
const BIRTHS_WINDOW = { fromYear: 1994, toYear: 2005 };
const both = (value) => ({ male: value, female: value });
const near = (value) => expect.closeTo(value, 6);
/** Halves its gap to 2 each year, on the logit scale. */
const totalAfter = (years) => 4 / (1 + Math.exp(-2 * 0.5 ** years));

let datasetId: string;

beforeAll(async () => {
  const { tables } = mortalityHistory();
  const births = fertilityHistory(
    1994,
    Array.from({ length: 12 }, (_, t) => totalAfter(t)),
  );
  const people = tables.filter(({ measure, year }) => measure === 'EXPOSURE' && year === 2005);
  const files = csvFilesOf({
    tables: [...tables, ...births.tables, ...people.map((table) => ({ ...table, measure: 'POPULATION' }))],
  });
  const { dataset, userErrors } = await server.mutate(
    'datasetImport',
    { name: 'Invented', files },
    'dataset { id }',
  );
  expect(userErrors).toEqual([]);
  datasetId = dataset.id;
});

async function component(scenarioId: string, kind: string, selection: string) {
  const field = kind.toLowerCase();
  const query = `{ scenario(id: "${scenarioId}") { ${field} { ... on ${kind}Component { ${selection} } } } }`;
  return (await server.query(query)).scenario[field];
}

test.each(['SVD', 'POISSON'])('a mortality model fitted by %s can be read back', async (estimator) => {
  const id = await server.saveScenario({
    datasetId,
    mortality: {
      leeCarter: WINDOW,
      leeCarterOptions: { estimator, jumpOff: 'OBSERVED' },
      uncertainty: { correlation: 0 },
    },
  });
  const { leeCarterOptions, uncertainty, model } = await component(
    id,
    'Mortality',
    `leeCarterOptions { estimator match jumpOff maxAge }
     uncertainty { correlation sigma { male } }
     model {
       jumpOff parameters { year k { male } drift { female } }
       uncertainty { correlation sigma { male } driftError { male } }
       fit(sex: MALE) { years a b k varianceExplained deviance }
     }`,
  );
  expect(leeCarterOptions).toEqual({ estimator, match: 'NOTHING', jumpOff: 'OBSERVED', maxAge: 100 });
  expect(uncertainty).toEqual({ correlation: 0, sigma: null });
  // The shocks of k are 1, -1, 3 and -3, with three degrees of freedom, over four years.
  const sigma = Math.sqrt(20 / 3);
  expect(model).toEqual({
    jumpOff: 'OBSERVED',
    parameters: { year: 2005, k: { male: near(-8.8) }, drift: { female: near(-4) } },
    uncertainty: { correlation: 0, sigma: { male: near(sigma) }, driftError: { male: near(sigma / 2) } },
    fit: {
      years: YEARS,
      a: A.map(near),
      b: B.map(near),
      k: K.map(near),
      varianceExplained: near(1),
      deviance: near(0),
    },
  });
});

test('a fitted fertility model can be read back, and a forecast runs on the imported data', async () => {
  const scenarioId = await server.saveScenario({
    datasetId,
    endYear: 2015,
    method: 'LESLIE',
    mortality: { leeCarter: WINDOW },
    fertility: { leeCarter: BIRTHS_WINDOW, uncertainty: { longRunLevel: 2, theta: 0, sigma: 0.1 } },
  });
  const { model } = await component(
    scenarioId,
    'Fertility',
    'model { parameters { firstAge totalFertilityRate } uncertainty { phi upperBound } fit { varianceExplained } }',
  );
  expect(model).toEqual({
    parameters: { firstAge: 20, totalFertilityRate: near(totalAfter(11)) },
    uncertainty: { phi: near(0.5), upperBound: 4 },
    fit: { varianceExplained: near(1) },
  });
  const { id } = await waitForRun(server, (await startRun(server, { scenarioId })).id);
  const { distribution } = await readForecast(
    server,
    id,
    'distribution(indicator: { kind: TOTAL_FERTILITY_RATE }) { quantile(p: 0.975) { at(year: 2015) } }',
  );
  // A stationary AR(1) has the variance sigma^2 / (1 - phi^2). The margin is four standard errors.
  const byHand = 4 / (1 + Math.exp((-1.96 * 0.1) / Math.sqrt(0.75)));
  expect(Math.abs(distribution.quantile.at - byHand)).toBeLessThan(0.018);
});

test("the replica's given parameters can be read back", async () => {
  const selection = `leeCarterOptions { maxAge } leeCarterParameters { drift { male female } }
    model { fit(sex: MALE) { drift } uncertainty { sigma { male female } driftError { male female } } }`;
  expect(await component('de2004-stochastic', 'Mortality', selection)).toEqual({
    leeCarterOptions: null,
    leeCarterParameters: { drift: { male: -1.84, female: -2.15 } },
    model: { fit: null, uncertainty: { sigma: { male: 6.33, female: 5.11 }, driftError: both(0) } },
  });
  expect(await component('de2004-stochastic', 'Migration', 'model { uncertainty { phi } }')).toEqual({
    model: null,
  });
});

test('one figure of an uncertainty can be changed, and null removes it', async () => {
  const basedOn = 'de16-stochastic';
  const changed = await server.saveScenario({ basedOn, migration: { uncertainty: { sigma: 1000 } } });
  expect(await component(changed, 'Migration', 'uncertainty { phi sigma }')).toEqual({
    uncertainty: { phi: 0.672, sigma: 1000 },
  });
  const none = { uncertainty: null };
  const fixed = await server.saveScenario({ basedOn, mortality: none, fertility: none, migration: none });
  expect((await server.query(`{ scenario(id: "${fixed}") { isStochastic } }`)).scenario.isStochastic).toBe(
    false,
  );
});

test.each([
  [
    { mortality: { uncertainty: { sigma: both(2) } } },
    ['mortality', 'uncertainty', 'b'],
    /needs b, or a window/,
  ],
  [
    { mortality: { leeCarter: { fromYear: 1800, toYear: 1850 } } },
    ['mortality', 'leeCarter'],
    /at least 3 years/,
  ],
  [{ fertility: { uncertainty: { phi: 1.5, sigma: 0.1 } } }, ['fertility', 'uncertainty', 'phi'], /-1 to 1/],
  [{ migration: { uncertainty: { phi: 0.5 } } }, ['migration', 'uncertainty', 'sigma'], /needs sigma/],
])('%j is refused when it is saved', async (changes, field, message) => {
  const assumptions = { basedOn: 'de16-G2-L2-W2', ...changes };
  expect((await server.mutate('scenarioCreate', { name: 'Faulty', assumptions })).userErrors).toEqual([
    {
      code: 'INVALID_INPUT',
      field: ['input', 'assumptions', ...field],
      message: expect.stringMatching(message),
    },
  ]);
});

test('a central path outside the bounds of fertility can be projected, but not simulated', async () => {
  const scenarioId = await server.saveScenario({
    basedOn: 'de16-stochastic',
    fertility: { uncertainty: { upperBound: 1.4 } },
  });
  await expect(startRun(server, { scenarioId })).rejects.toThrow(
    /rate of 2037 is 1.406, but must lie strictly between/,
  );
});

describe('automatic forecasts', () => {
  const AUTOMATIC = {
    mortality: { automatic: {} },
    fertility: { automatic: {} },
    migration: { automatic: {} },
  };
  const PEOPLE = 'projection { population { values } }';
  const read = async (id, selection) =>
    (await server.query(`{ scenario(id: "${id}") { ${selection} } }`)).scenario;

  test("read the scenario's dataset, not that of the variant that they replace, and are read back", async () => {
    const id = await server.saveScenario({
      basedOn: 'de16-G2-L2-W2',
      datasetId,
      baseYear: 2005,
      endYear: 2030,
      ...AUTOMATIC,
      fertility: { automatic: { quantile: 0.1, excludeYears: [2000] } },
    });
    expect(
      await component(
        id,
        'Fertility',
        'automatic { lastYear excludeYears quantile } totalFertilityRate { year }',
      ),
    ).toEqual({
      automatic: { lastYear: null, excludeYears: [2000], quantile: 0.1 },
      totalFertilityRate: null,
    });
    const { isStochastic, projection } = await read(
      id,
      `isStochastic projection { totalFertilityRate { values } automaticFit(series: TOTAL_FERTILITY_RATE) {
        startYear history { unit values } central { values } quantile(p: 0.1) { values } leansOnPool source figures { name value }
      } }`,
    );
    const { startYear, history, central, quantile } = projection.automaticFit;
    expect([isStochastic, startYear, history.unit]).toEqual([true, 2005, 'BIRTHS_PER_WOMAN']);
    expect(history.values).toEqual(
      Array.from({ length: 12 }, (_, t) => (t === 6 ? null : near(totalAfter(t)))),
    );
    expect(central.values).toEqual(projection.totalFertilityRate.values.map(near));
    expect(quantile).toEqual(central);
    expect(
      await read('de16-G2-L2-W2', 'projection { automaticFit(series: NET_MIGRATION_RATE) { startYear } }'),
    ).toEqual({
      projection: { automaticFit: null },
    });
  });

  test('come back whole from asInput and from a scenario file', async () => {
    const id = await server.saveScenario({ datasetId, endYear: 2030, ...AUTOMATIC, pooledUncertainty: true });
    const { asInput, exportJson, ...results } = await read(
      id,
      `asInput exportJson pooledUncertainty ${PEOPLE}`,
    );
    const imported = await server.mutate('scenarioImport', { json: exportJson }, 'scenario { id }');
    for (const copy of [await server.saveScenario(asInput), imported.scenario.id])
      expect(await read(copy, `pooledUncertainty ${PEOPLE}`)).toEqual({
        ...results,
        pooledUncertainty: true,
      });
  });

  test('are what the warnings about a closed population and frozen rates point to', async () => {
    const { projection } = await read(
      await server.saveScenario({ datasetId }),
      'projection { warnings { code message } }',
    );
    const advising = projection.warnings.filter(({ message }) => message.includes('automatic: {}'));
    expect(advising.map(({ code }) => code)).toEqual(['CLOSED_BY_DEFAULT', 'RATES_FROZEN', 'RATES_FROZEN']);
  });
});

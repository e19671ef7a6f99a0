import { buildClientSchema, getIntrospectionQuery, getNamedType, isLeafType } from 'graphql';
import { useServer } from '../support/server.ts';

const server = useServer();
const BASE = 'de16-G2-L2-W2';
const constant = (value: number) => [{ year: 2025, value }];
const RESULTS =
  'population { values } births(sex: MALE) { values } deaths { values } netMigration(sex: FEMALE) { values }';
const WARNINGS = 'warnings { code severity message params }';

const project = async (assumptions: object, selection = RESULTS) =>
  (
    await server.query(`query ($a: AssumptionsInput!) { project(assumptions: $a) { ${selection} } }`, {
      a: assumptions,
    })
  ).project;
const refusalOf = (assumptions: object) =>
  server.error('query ($a: AssumptionsInput!) { project(assumptions: $a) { endYear } }', { a: assumptions });
const scenario = async (id: string, selection: string) =>
  (await server.query(`{ scenario(id: "${id}") { ${selection} } }`)).scenario;
const notable = async (assumptions: object) =>
  (await project(assumptions, WARNINGS)).warnings.filter(({ severity }) => severity !== 'INFO');
const codes = async (assumptions: object) => (await notable(assumptions)).map(({ code }) => code);

async function solve(assumptions: object, target: number, year = 2070) {
  const input = { assumptions, lever: 'NET_MIGRATION', indicator: { kind: 'POPULATION' }, year, target };
  return (
    await server.query(`query ($input: SolveInput!) { solve(input: $input) { value asInput ${WARNINGS} } }`, {
      input,
    })
  ).solve;
}
const populationIn2070 = async (assumptions: object) =>
  (await project(assumptions, 'population { at(year: 2070) }')).population.at;

/** A place of 200 times `perAge` people, with no rates of its own. */
async function importPlace(perAge: number): Promise<string> {
  const rows = Array.from(
    { length: 100 },
    (_, age) => `2024,${age === 99 ? '99+' : age},${perAge},${perAge}\n`,
  );
  const files = [
    { name: 'population.csv', contentBase64: btoa(`Population\nyear,age,male,female\n${rows.join('')}`) },
  ];
  return (await server.mutate('datasetImport', { name: 'Place', files }, 'dataset { id }')).dataset.id;
}

describe('a solved value', () => {
  test('means the same when it is passed back into its blend', async () => {
    const blend = { componentId: 'de16-W3', weight: 0.5 };
    const { value, asInput, warnings } = await solve({ basedOn: BASE, migration: { blend } }, 83e6);
    const unblended = await solve({ basedOn: BASE }, 83e6);
    // Half of it and half of W3's 350,000 are what is needed without a blend.
    expect((value + 350_000) / 2).toBeCloseTo(unblended.value, 1);
    expect(await populationIn2070({ basedOn: BASE, migration: { blend, net: constant(value) } })).toBeCloseTo(
      83e6,
      0,
    );
    expect(await populationIn2070(asInput)).toBeCloseTo(83e6, 0);
    expect(warnings).toMatchObject([{ code: 'LEVER_IN_BLEND' }]);
  });

  test('opens a closed population, and can be saved', async () => {
    const { asInput } = await solve({ basedOn: 'de16-G2-L2-W0' }, 70e6);
    const { projection } = await scenario(
      await server.saveScenario(asInput),
      'projection { population { at(year: 2070) } }',
    );
    expect(projection.population.at).toBeCloseTo(70e6, 0);
  });
});

describe('what is read back', () => {
  let builtIn: { id: string; asInput: Record<string, object>; projection: object }[];
  beforeAll(async () => {
    const query = `{ scenarios(builtIn: true, first: 500) { nodes { id asInput projection { ${RESULTS} } } } }`;
    builtIn = (await server.query(query)).scenarios.nodes;
  });

  test('gives every built-in scenario again as asInput, also without the ids of its components', async () => {
    expect(builtIn.length).toBeGreaterThan(90);
    for (const { id, asInput, projection } of builtIn) {
      const spelt = JSON.parse(
        JSON.stringify(asInput, (key, value) => (key === 'componentId' ? undefined : value)),
      );
      expect([id, await project(spelt)]).toEqual([id, projection]);
    }
  });

  test.each(['de2004-stochastic', 'de2010-F1-M1-W1', 'de16-stochastic', 'demo-canton-reference'])(
    'gives %s again from its typed fields, written over another scenario',
    async (id) => {
      const schema = buildClientSchema(await server.query(getIntrospectionQuery()));
      const fieldsOf = (name: string) => schema.getType(name).getFields();
      const selection = (type, input) =>
        Object.keys(input.getFields())
          .filter((name) => name in type.getFields() && name !== 'blend')
          .map((name) => {
            const { type: inner, args } = type.getFields()[name];
            if (args.length > 0) return `${name}Male: ${name}(sex: MALE) ${name}Female: ${name}(sex: FEMALE)`;
            if (isLeafType(getNamedType(inner))) return name;
            return `${name} { ${selection(getNamedType(inner), getNamedType(input.getFields()[name].type))} }`;
          })
          .join(' ');
      const written = {
        basedOn: BASE,
        ...(await scenario(id, 'baseYear endYear method')),
        datasetId: id.startsWith('demo') ? 'demo-canton' : 'de',
      };
      for (const kind of ['Mortality', 'Fertility', 'Migration']) {
        const field = kind.toLowerCase();
        const computed = [
          'id',
          'kind',
          'name',
          'description',
          'builtIn',
          'shared',
          'editable',
          'dataset',
          'reveals',
          'model',
        ];
        expect(
          Object.keys(fieldsOf(`${kind}Component`))
            .filter((name) => !(name in fieldsOf(`${kind}Input`)))
            .sort(),
        ).toEqual([...computed, ...(kind === 'Mortality' ? ['actuarialFit'] : [])].sort());
        const fields = selection(schema.getType(`${kind}Component`), schema.getType(`${kind}Input`));
        const { dataset, ...read } = (
          await scenario(id, `${field} { ... on ${kind}Component { dataset { id } ${fields} } }`)
        )[field];
        const { shares } = read;
        const both = (flow) => ({ male: shares[`${flow}Male`], female: shares[`${flow}Female`] });
        if (shares)
          read.shares = {
            source: shares.source,
            immigration: both('immigration'),
            emigration: both('emigration'),
          };
        written[field] = { ...read, datasetId: dataset.id };
      }
      expect(await project(written)).toEqual(builtIn.find((one) => one.id === id).projection);
    },
  );

  test('replaces all that an updated scenario had, and keeps built-in components by name', async () => {
    const id = await server.saveScenario({
      basedOn: 'de16-stochastic',
      migration: { blend: { componentId: 'de16-W3', weight: 0.3 } },
      adjustments: [{ target: 'FERTILITY', factor: 2 }],
    });
    const wanted = builtIn.find((one) => one.id === 'de2004-stochastic');
    const { scenario: updated } = await server.mutate(
      'scenarioUpdate',
      { id, assumptions: wanted.asInput },
      `scenario { mortality { id } projection { ${RESULTS} } }`,
    );
    expect(updated).toEqual({ mortality: { id: 'de2004-M' }, projection: wanted.projection });
  });

  test("holds nested blends and components that read another place's data", async () => {
    const inner = { net: constant(80), blend: { componentId: 'de14-W1', weight: 0.001 } };
    const id = await server.saveScenario({
      basedOn: BASE,
      datasetId: await importPlace(100),
      migration: { net: constant(50), blend: { componentId: 'de16-W3', weight: 0.25, migration: inner } },
    });
    const { versions, projection } = await scenario(
      id,
      `versions { nodes { assumptions { asInput } } } projection { ${RESULTS} }`,
    );
    expect(await project(versions.nodes[0].assumptions.asInput)).toEqual(projection);
  });

  test.each([
    [
      {
        mortality: {
          trend: { fromYear: 2010, toYear: 2024 },
          trendSlopes: { source: 'x', male: [0], female: [0] },
        },
      },
      'mortality.trend',
    ],
    [
      { mortality: { trendSlopes: { source: 'x', male: [-2], female: [0] } } },
      'mortality.trendSlopes.male.0',
    ],
    [{ mortality: { trendSlopes: { source: 'x', male: [0], female: [] } } }, 'mortality.trendSlopes.female'],
    [
      { fertility: { leeCarter: { fromYear: 2010, toYear: 2024 }, meanAge: constant(30) } },
      'fertility.meanAge',
    ],
    [{ migration: { blend: { weight: 1 } } }, 'migration.blend.componentId'],
    [{ migration: { blend: { weight: 1, fertility: {} } } }, 'migration.blend.fertility'],
    [
      { migration: { blend: { weight: 1, migration: { baseFlow: -1 } } } },
      'migration.blend.migration.baseFlow',
    ],
  ])('%j is refused', async (changes, field) => {
    expect(await refusalOf({ basedOn: BASE, ...changes })).toMatchObject({
      code: 'INVALID_INPUT',
      field: ['assumptions', ...field.split('.')],
    });
  });
});

describe('an inherited base flow', () => {
  let town: string;
  let scaled: number;
  const departures = async (assumptions: object) =>
    (await project(assumptions, 'emigration { at(year: 2025) }')).emigration.at;
  beforeAll(async () => {
    town = await importPlace(100);
    const germans = (await project({ basedOn: BASE }, 'population { at(year: 2024) }')).population.at;
    scaled = (400_000 * 20_000) / germans;
  });

  test('is scaled to a town, and the projection says so', async () => {
    const assumptions = { basedOn: BASE, datasetId: town, migration: { net: constant(60) } };
    // Germany's centenarians are estimated, so its two totals differ a little.
    expect((await departures(assumptions)) / scaled).toBeCloseTo(1, 3);
    expect(await notable(assumptions)).toMatchObject([
      { code: 'BASE_FLOW_SCALED', params: { scaledFrom: 400_000, population: 20_000 } },
    ]);
  });

  test('is scaled on both sides of a blend, and once only', async () => {
    const blend = { componentId: 'de16-W3', weight: 0.5, migration: { net: constant(0) } };
    const id = await server.saveScenario({
      basedOn: BASE,
      datasetId: town,
      migration: { net: constant(60), blend },
    });
    const { migration } = await scenario(id, 'migration { id }');
    for (const again of [
      { basedOn: id, endYear: 2030 },
      { basedOn: BASE, datasetId: town, migration: { componentId: migration.id } },
    ])
      expect((await departures(again)) / scaled).toBeCloseTo(1, 3);
  });

  test('stays where it is given, and follows that scenario to a place of another size', async () => {
    const id = await server.saveScenario({
      basedOn: BASE,
      datasetId: town,
      migration: { baseFlow: 700, net: constant(60) },
    });
    const { migration } = await scenario(id, 'migration { id }');
    expect(
      await departures({ basedOn: BASE, datasetId: town, migration: { componentId: migration.id } }),
    ).toBeCloseTo(700, 6);
    expect(await codes({ basedOn: id })).toEqual([]);
    expect(await departures({ basedOn: id, datasetId: await importPlace(190) })).toBeCloseTo(700, 6);
    expect(await departures({ basedOn: id, datasetId: await importPlace(1000) })).toBeCloseTo(7000, 6);
  });

  test('stays in a saved component that was evidently written for this place', async () => {
    const departuresWith = async (baseFlow?: number) => {
      const migration = { componentId: 'de16-W2', baseFlow, net: constant(60) };
      const { component } = await server.mutate(
        'componentCreate',
        { name: 'Flows', migration },
        'component { id }',
      );
      return departures({ basedOn: BASE, datasetId: town, migration: { componentId: component.id } });
    };
    expect(await departuresWith(700)).toBeCloseTo(700, 6);
    expect((await departuresWith()) / scaled).toBeCloseTo(1, 3);
  });

  test("an inherited uncertainty in Germany's persons is SERIOUS", async () => {
    const [first] = await notable({
      basedOn: 'de16-stochastic',
      datasetId: town,
      migration: { net: constant(60) },
    });
    expect(first).toMatchObject({
      severity: 'SERIOUS',
      params: { field: 'uncertainty.sigma', persons: 193_800 },
    });
  });

  test('an inherited net figure that is absurd for the place is SERIOUS', async () => {
    const warnings = await notable({ basedOn: BASE, datasetId: town });
    expect(warnings.map(({ severity, code }) => `${severity} ${code}`)).toEqual([
      'SERIOUS MIGRATION_OUT_OF_SCALE',
      'SERIOUS IMPLAUSIBLE_PROJECTION',
      'CAUTION BASE_FLOW_SCALED',
    ]);
    expect(warnings[0].params).toMatchObject({ field: 'net', persons: 250_000, population: 20_000 });
  });
});

describe('warnings', () => {
  test('no national built-in scenario has one above INFO', async () => {
    const { scenarios } = await server.query(
      `{ scenarios(tag: "germany", first: 500) { nodes { projection { ${WARNINGS} } } } }`,
    );
    expect(
      new Set(
        scenarios.nodes.flatMap(({ projection }) => projection.warnings.map(({ severity }) => severity)),
      ),
    ).toEqual(new Set(['INFO']));
  });

  test('a closed population and frozen rates warn unless they were asked for', async () => {
    expect(await codes({ datasetId: 'de' })).toEqual(['CLOSED_BY_DEFAULT', 'RATES_FROZEN', 'RATES_FROZEN']);
    const asked = {
      datasetId: 'de',
      migration: null,
      mortality: { jumpOffYear: 2024 },
      fertility: { patternYear: 2024 },
    };
    expect(await codes(asked)).toEqual([]);
    expect(await project(asked)).toEqual(await project({ datasetId: 'de' }));
    const saved = await server.saveScenario({ datasetId: 'de', mortality: { componentId: 'de16-L2' } });
    expect(await codes({ basedOn: saved, fertility: { patternYear: 2024 } })).toEqual(['CLOSED_BY_DEFAULT']);
    expect(await codes({ basedOn: saved, fertility: { patternYear: 2024 }, migration: null })).toEqual([]);
  });

  test.each([
    [{ migration: { baseFlow: null } }, ['NET_WITHOUT_BASE_FLOW']],
    [{ mortality: { lifeExpectancy: [{ year: 2070, male: 88, female: 86 }] } }, ['MEN_OUTLIVE_WOMEN']],
    [
      { adjustments: [{ target: 'FERTILITY', factor: 1000 }] },
      ['IMPLAUSIBLE_PROJECTION', 'ADJUSTMENT_BEYOND_LIMIT'],
    ],
    [
      { adjustments: [{ target: 'FERTILITY', factor: 20, fromYear: 2031, toYear: 2031 }] },
      ['IMPLAUSIBLE_PROJECTION', 'ADJUSTMENT_BEYOND_LIMIT'],
    ],
    [{ adjustments: [{ target: 'MORTALITY', factor: 1.2, fromYear: 2030, toYear: 2031 }] }, []],
    [
      { adjustments: [{ target: 'MORTALITY', factor: 100, fromYear: 2031, toYear: 2031 }] },
      ['IMPLAUSIBLE_PROJECTION', 'EMIGRATION_CAPPED', 'ADJUSTMENT_BEYOND_LIMIT'],
    ],
    [
      { adjustments: [{ target: 'MORTALITY', factor: 0, fromYear: 2031, toYear: 2033 }] },
      ['IMPLAUSIBLE_PROJECTION'],
    ],
    [{ fertility: { patternYear: null, totalFertilityRate: null } }, ['RATES_FROZEN']],
    [{ fertility: { totalFertilityRate: constant(14) } }, ['IMPLAUSIBLE_PROJECTION']],
    [{ migration: { net: constant(5e6) } }, ['IMPLAUSIBLE_PROJECTION']],
    [{ migration: { netBySex: { male: constant(1e6), female: constant(0) } } }, ['IMPLAUSIBLE_PROJECTION']],
  ])('%j gives %j', async (changes, expected) => {
    expect(await codes({ basedOn: BASE, ...changes })).toEqual(expected);
  });
});

describe('who migrates', () => {
  const netBySex = {
    male: [
      { year: 2025, value: 100_000 },
      { year: 2035, value: 200_000 },
    ],
    female: constant(50_000),
  };
  const ages = (...entries: [number, number][]) =>
    Object.assign(new Array(41).fill(0), Object.fromEntries(entries));
  const netByAge = [
    { year: 2030, male: ages([20, 3000], [40, -1000]), female: ages([25, 1000]) },
    { year: 2040, male: ages([20, 5000], [40, -1000]), female: ages([25, 1000]) },
  ];
  const BY_SEX =
    'men: netMigration(sex: MALE) { at(year: 2030) } women: netMigration(sex: FEMALE) { at(year: 2030) }';
  const bySex = async (assumptions: object) =>
    Object.values(await project(assumptions, BY_SEX)).map(({ at }) => Math.round(at * 100) / 100);
  const cells = async (migration: object, year: number, more = {}) => {
    const selection = `rates(year: ${year}) { male: netMigration(sex: MALE) female: netMigration(sex: FEMALE) }`;
    const { male, female } = (await project({ basedOn: BASE, migration, ...more }, selection)).rates;
    expect([...male, ...female].filter(Boolean)).toHaveLength(3);
    return [male[20], male[40], female[25]].map(Math.round);
  };

  test.each(['DESTATIS', 'LESLIE'])('netBySex is met under %s, with the same base flow', async (method) => {
    const assumptions = { basedOn: BASE, method, migration: { netBySex } };
    expect(await bySex(assumptions)).toEqual([150_000, 50_000]);
    expect((await project(assumptions, 'emigration { at(year: 2030) }')).emigration.at).toBeCloseTo(
      400_000,
      3,
    );
  });

  test('both are met under SWISS', async () => {
    const basedOn = 'demo-canton-reference';
    expect(
      await bySex({ basedOn, migration: { netBySex: { male: constant(500), female: constant(-100) } } }),
    ).toEqual([500, -100]);
    expect(
      await bySex({
        basedOn,
        migration: { netByAge: [{ year: 2030, male: ages([20, 30], [40, -10]), female: [7] }] },
      }),
    ).toEqual([20, 7]);
  });

  test('netByAge is linear between its years and flat outside them', async () => {
    expect(await cells({ netByAge }, 2026)).toEqual([3000, -1000, 1000]);
    expect(await cells({ netByAge: netByAge.toReversed() }, 2035)).toEqual([4000, -1000, 1000]);
    expect(await cells({ netByAge }, 2070)).toEqual([5000, -1000, 1000]);
  });

  test('another total is spread like the cells that gain', async () => {
    // 4,000 more than the 3,000 given, over gains of 3,000 and 1,000.
    expect(await cells({ netByAge, net: constant(7000) }, 2030)).toEqual([6000, -1000, 2000]);
    expect(await cells({ netByAge, netBySex: { male: constant(0), female: constant(500) } }, 2030)).toEqual([
      1000, -1000, 500,
    ]);
  });

  test('blends and adjustments apply to them', async () => {
    const blend = {
      componentId: 'de16-W2',
      weight: 0.5,
      migration: { netBySex: { male: constant(0), female: constant(10_000) } },
    };
    expect(await bySex({ basedOn: BASE, migration: { netBySex, blend } })).toEqual([75_000, 30_000]);
    const adjustments = [{ target: 'IMMIGRATION', factor: 2, sex: 'MALE' }];
    expect(await cells({ netByAge }, 2030, { adjustments })).toEqual([6000, -1000, 1000]);
  });

  test('the solver keeps who migrates', async () => {
    const { value, asInput } = await solve(
      { basedOn: BASE, migration: { netBySex: { male: constant(3), female: constant(1) } } },
      80e6,
    );
    expect(await populationIn2070(asInput)).toBeCloseTo(80e6, 0);
    expect(await bySex(asInput)).toEqual([expect.closeTo(0.75 * value, 1), expect.closeTo(0.25 * value, 1)]);
    const byAge = await solve({ basedOn: BASE, migration: { netByAge } }, 80e6);
    expect(await populationIn2070(byAge.asInput)).toBeCloseTo(80e6, 0);
    expect(byAge.asInput.migration.netByAge).toEqual(netByAge);
  });

  test.each([{ netBySex }, { netByAge }])(
    'they can be uncertain, exported and imported %#',
    async (given) => {
      const id = await server.saveScenario({
        basedOn: BASE,
        endYear: 2030,
        migration: { ...given, uncertainty: { phi: 0, sigma: 500 } },
      });
      const { exportJson, projection } = await scenario(
        id,
        `exportJson projection { ${RESULTS} netMigration2030: netMigration { at(year: 2030) } }`,
      );
      const { netMigration2030: central, ...results } = projection;
      const imported = await server.mutate(
        'scenarioImport',
        { json: exportJson },
        `scenario { projection { ${RESULTS} } }`,
      );
      expect(imported.scenario.projection).toEqual(results);
      expect(await (await server.request(`/export/assumptions.csv?scenario=${id}`)).text()).toContain(
        Object.keys(given)[0],
      );

      const run = await server.simulate({ scenarioId: id, paths: 1000 });
      const { distribution } = (
        await server.query(
          `{ run(id: "${run}") { forecast { distribution(indicator: { kind: NET_MIGRATION }) { quantile(p: 0.8413) { at(year: 2030) } } } } }`,
        )
      ).run.forecast;
      // That quantile lies one standard deviation up, with a standard error of 24.
      expect(Math.abs(distribution.quantile.at - central.at - 500)).toBeLessThan(75);
    },
  );

  test.each([
    [{ net: constant(1), netBySex }, 'net'],
    [{ baseFlow: 1, netByAge }, 'baseFlow'],
    [{ netBySex: { male: [], female: constant(1) } }, 'netBySex.male'],
    [{ netByAge: [] }, 'netByAge'],
    [{ netByAge: [netByAge[0], netByAge[0]] }, 'netByAge.1.year'],
    [{ netByAge: [{ year: 2030, male: [1e11], female: [] }] }, 'netByAge.0.male.0'],
    [{ netByAge: [{ year: 2030, male: [], female: new Array(122).fill(0) }] }, 'netByAge.0.female'],
  ])('bad input %# is refused at its field', async (migration, field) => {
    expect((await refusalOf({ basedOn: BASE, migration })).field).toEqual([
      'assumptions',
      'migration',
      ...field.split('.'),
    ]);
  });
});

test('a canton is simulated, with intervals for any region', async () => {
  const b = new Array(101).fill(0.01);
  const id = await server.saveScenario({
    basedOn: 'demo-canton-reference',
    endYear: 2028,
    mortality: { uncertainty: { b: { male: b, female: b }, sigma: { male: 2, female: 2 } } },
    fertility: { uncertainty: { phi: 0.9, sigma: 0.05 } },
    migration: { uncertainty: { phi: 0.5, sigma: 200 } },
  });
  const { isStochastic, projection } = await scenario(
    id,
    'isStochastic projection { breakdown { name projection { population { at(year: 2028) } } } }',
  );
  expect(isStochastic).toBe(true);
  const summary =
    'mean { at(year: 2028) } low: quantile(p: 0.1) { at(year: 2028) } high: quantile(p: 0.9) { at(year: 2028) }';
  const zones = projection.breakdown.map(
    ({ name }, at) =>
      `zone${at}: distribution(indicator: { kind: POPULATION, region: "${name}" }) { ${summary} }`,
  );
  const { all, pyramid, warnings, ...parts } = (
    await server.query(`{ run(id: "${await server.simulate({ scenarioId: id, paths: 60 })}") { forecast {
      all: distribution(indicator: { kind: POPULATION }) { ${summary} } ${zones.join(' ')} ${WARNINGS}
      pyramid(year: 2028, groupWidth: 50, region: "${projection.breakdown[0].name}") { mean { male female } }
    } } }`)
  ).run.forecast;
  const total = (values: number[]) => values.reduce((sum, value) => sum + value);
  expect(total(Object.values(parts).map(({ mean }) => mean.at))).toBeCloseTo(all.mean.at, 3);
  expect(total([...pyramid.mean.male, ...pyramid.mean.female])).toBeCloseTo(parts.zone0.mean.at, 3);
  Object.values(parts).forEach(({ low, high }, at) => {
    expect(low.at).toBeLessThan(projection.breakdown[at].projection.population.at);
    expect(high.at).toBeGreaterThan(projection.breakdown[at].projection.population.at);
  });
  expect(warnings.map(({ code }) => code)).toContain('SMALL_ZONES');
});

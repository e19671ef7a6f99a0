import { USER_ERRORS } from '../support/client.ts';
import { useServer } from '../support/server.ts';

const server = useServer();
const BASE = 'de16-G2-L2-W2';
const create = (input: object, selection = 'id') =>
  server.mutate(
    'scenarioCreate',
    { name: 'Test', assumptions: { basedOn: BASE }, ...input },
    `scenario { ${selection} }`,
  );
const update = (input: object, selection = 'version') =>
  server.mutate('scenarioUpdate', input, `scenario { ${selection} }`);
const read = async (id: string, selection: string) =>
  (await server.query(`query ($id: ID!) { scenario(id: $id) { ${selection} } }`, { id })).scenario;
const search = async (filter: object) =>
  (
    await server.query(
      'query ($search: String, $tag: String, $builtIn: Boolean) { scenarios(search: $search, tag: $tag, builtIn: $builtIn) { totalCount nodes { name } } }',
      filter,
    )
  ).scenarios;
const POPULATION = 'projection { population { values } }';

describe('built-in scenarios', () => {
  test('the three families have their 87, each of which projects', async () => {
    const counts = [];
    for (const tag of ['de2010', 'de14', 'de16']) {
      const { scenarios } = await server.query(
        `{ scenarios(tag: "${tag}", first: 100) { nodes { id projection { population { values } } } } }`,
      );
      const variants = scenarios.nodes.filter(({ id }) => !id.endsWith('stochastic'));
      for (const { projection } of variants)
        expect(Math.min(...projection.population.values)).toBeGreaterThan(2e7);
      counts.push(variants.length);
    }
    expect(counts.reduce((sum, count) => sum + count)).toBe(87);
  });

  test('cannot be changed or deleted', async () => {
    expect((await update({ id: BASE, name: 'Mine' })).userErrors).toMatchObject([
      { code: 'READ_ONLY', field: ['input', 'id'] },
    ]);
    expect((await server.mutateById('scenarioDelete', BASE)).userErrors).toMatchObject([
      { code: 'READ_ONLY' },
    ]);
    expect(await read(BASE, 'version editable')).toEqual({ version: 1, editable: false });
  });

  test('are found as nodes, with their parts', async () => {
    const types = await server.query(
      `{ a: node(id: "${BASE}") { __typename } b: node(id: "de14-G2") { __typename } c: node(id: "de") { __typename } d: node(id: "none") { id } }`,
    );
    expect(types).toEqual({
      a: { __typename: 'Scenario' },
      b: { __typename: 'FertilityComponent' },
      c: { __typename: 'Dataset' },
      d: null,
    });
  });
});

describe('creating', () => {
  test('a copy shares the components and the results of its base', async () => {
    const selection = `baseYear endYear method dataset { id } mortality { id } fertility { id } migration { id } ${POPULATION}`;
    expect((await create({}, selection)).scenario).toEqual(await read(BASE, selection));
  });

  test('every assumption reads back as it was given, bit for bit, with paths sorted', async () => {
    const [early, late] = [
      { year: 2030, value: 0.1 + 0.2 + 1 },
      { year: 2050, value: 1.7000000000000002 },
    ];
    const adjustment = {
      target: 'MORTALITY',
      factor: 1 / 3,
      fromYear: 2030,
      toYear: 2031,
      sex: 'MALE',
      fromAge: 60,
      toAge: 90,
    };
    const target = { year: 2060, male: 85.123456789, female: 88.5 };
    const id = await server.saveScenario({
      basedOn: BASE,
      endYear: 2080,
      mortality: { lifeExpectancy: [target], improvementEndYear: 2075 },
      fertility: { totalFertilityRate: [late, early], maleShare: 0.51 },
      migration: { baseFlow: 5e-324, blend: { componentId: 'de16-W3', weight: 2 / 3 } },
      adjustments: [adjustment],
    });
    expect(
      await read(
        id,
        `endYear adjustments { target factor fromYear toYear sex fromAge toAge }
         mortality { builtIn ... on MortalityComponent { lifeExpectancy { year male female } improvementEndYear } }
         fertility { ... on FertilityComponent { patternYear totalFertilityRate { year value } maleShare } }
         migration { blend { component { id } weight } ... on MigrationComponent { baseFlow } }`,
      ),
    ).toEqual({
      endYear: 2080,
      adjustments: [adjustment],
      mortality: { builtIn: false, lifeExpectancy: [target], improvementEndYear: 2075 },
      fertility: { patternYear: 2024, totalFertilityRate: [early, late], maleShare: 0.51 },
      migration: { baseFlow: 5e-324, blend: { component: { id: 'de16-W3' }, weight: 2 / 3 } },
    });
  });

  test('a dataset alone gives a closed population from its last year', async () => {
    const { scenario } = await create(
      { assumptions: { datasetId: 'de' } },
      'baseYear endYear method migration { id } mortality { name }',
    );
    expect(scenario).toEqual({
      baseYear: 2024,
      endYear: 2074,
      method: 'DESTATIS',
      migration: null,
      mortality: { name: "The dataset's own mortality" },
    });
  });

  test('components alone name the dataset', async () => {
    const assumptions = {
      mortality: { componentId: 'de16-L2' },
      fertility: { componentId: 'de16-G2' },
      migration: { componentId: 'de16-W2' },
      endYear: 2070,
    };
    expect((await create({ assumptions }, POPULATION)).scenario).toEqual(await read(BASE, POPULATION));
  });

  test.each([
    [{ name: ' ' }, 'INVALID_INPUT', ['name']],
    [{ name: 'a\0b' }, 'INVALID_INPUT', ['name']],
    [{ name: 'a\ud800' }, 'INVALID_INPUT', ['name']],
    [{ name: 'x'.repeat(201) }, 'LIMIT_EXCEEDED', ['name']],
    [{ tags: ['a', ''] }, 'INVALID_INPUT', ['tags', '1']],
    [{ assumptions: {} }, 'INVALID_INPUT', ['assumptions', 'datasetId']],
    [{ assumptions: { basedOn: 'none' } }, 'NOT_FOUND', ['assumptions', 'basedOn']],
    [{ assumptions: { basedOn: BASE, datasetId: 'none' } }, 'NOT_FOUND', ['assumptions', 'datasetId']],
    [{ assumptions: { basedOn: BASE, endYear: 2000 } }, 'INVALID_INPUT', ['assumptions', 'endYear']],
    [{ assumptions: { basedOn: BASE, baseYear: 1999 } }, 'INVALID_INPUT', ['assumptions', 'baseYear']],
    [
      { assumptions: { basedOn: BASE, mortality: { componentId: 'de16-G2' } } },
      'INVALID_INPUT',
      ['assumptions', 'mortality', 'componentId'],
    ],
    [
      { assumptions: { basedOn: BASE, fertility: { blend: { componentId: 'de16-G1', weight: 2 } } } },
      'INVALID_INPUT',
      ['assumptions', 'fertility', 'blend', 'weight'],
    ],
  ])('refuses %j and saves nothing', async (input, code, field) => {
    const before = await search({});
    expect(await create(input)).toMatchObject({
      scenario: null,
      userErrors: [{ code, field: ['input', ...field] }],
    });
    expect(await search({})).toEqual(before);
  });
});

describe('idempotency keys', () => {
  test('concurrent repeats make one scenario', async () => {
    const results = await Promise.all(
      Array.from({ length: 8 }, () => create({ name: 'Once only', idempotencyKey: 'k1' })),
    );
    expect(new Set(results.map(({ scenario }) => scenario.id)).size).toBe(1);
    expect((await search({ search: 'once only' })).totalCount).toBe(1);
  });

  test('other input under the same key conflicts', async () => {
    await create({ idempotencyKey: 'k2' });
    expect((await create({ name: 'Other', idempotencyKey: 'k2' })).userErrors).toMatchObject([
      { code: 'CONFLICT', field: ['input', 'idempotencyKey'] },
    ]);
  });

  test('a refused request does not use its key up', async () => {
    await create({ name: '', idempotencyKey: 'k3' });
    expect((await create({ idempotencyKey: 'k3' })).userErrors).toEqual([]);
  });

  test('a repeat does not bring back what was deleted', async () => {
    await server.mutateById('scenarioDelete', (await create({ idempotencyKey: 'k4' })).scenario.id);
    expect((await create({ idempotencyKey: 'k4' })).userErrors).toMatchObject([{ code: 'CONFLICT' }]);
  });
});

describe('updating', () => {
  test('keeps what is omitted, and every earlier version', async () => {
    const id = await server.saveScenario(
      { basedOn: BASE, endYear: 2040 },
      { name: 'First', description: 'Text', tags: ['a'] },
    );
    const first = await read(id, POPULATION);
    await update({ id, assumptions: { migration: null } });
    await update({ id, name: 'Third', description: null });
    const { versions, ...present } = await read(
      id,
      `name description tags version endYear migration { id }
       versions { totalCount nodes { version name assumptions { migration { id } } ${POPULATION} } }`,
    );
    expect(present).toEqual({
      name: 'Third',
      description: null,
      tags: ['a'],
      version: 3,
      endYear: 2040,
      migration: null,
    });
    expect(versions).toMatchObject({
      totalCount: 3,
      nodes: [
        { version: 3, name: 'Third' },
        { version: 2, name: 'First', assumptions: { migration: null } },
        { version: 1, name: 'First', assumptions: { migration: { id: 'de16-W2' } }, ...first },
      ],
    });
    expect(
      (await update({ id, assumptions: { basedOn: id, basedOnVersion: 1 } }, POPULATION)).scenario,
    ).toEqual(first);
  });

  test('of several people on one version, one wins', async () => {
    const id = await server.saveScenario();
    const results = await Promise.all(
      ['a', 'b', 'c', 'd'].map((name) => update({ id, name, expectedVersion: 1 }, 'name')),
    );
    const winners = results.filter(({ scenario }) => scenario);
    expect(winners).toHaveLength(1);
    expect(results.flatMap(({ userErrors }) => userErrors.map(({ code }) => code))).toEqual([
      'CONFLICT',
      'CONFLICT',
      'CONFLICT',
    ]);
    expect(await read(id, 'name version')).toEqual({ ...winners[0].scenario, version: 2 });
  });

  test('concurrent changes without a version are all kept', async () => {
    const id = await server.saveScenario();
    const changes = [
      { name: 'New' },
      { assumptions: { endYear: 2050 } },
      { assumptions: { migration: null } },
    ];
    await Promise.all(changes.map((change) => update({ id, ...change })));
    expect(await read(id, 'name endYear migration { id } version')).toEqual({
      name: 'New',
      endYear: 2050,
      migration: null,
      version: 4,
    });
  });

  test('a refused change leaves the scenario as it was', async () => {
    const id = await server.saveScenario();
    expect((await update({ id, name: 'Lost', assumptions: { endYear: 1990 } })).scenario).toBeNull();
    expect(await read(id, 'name version')).toEqual({ name: 'Test', version: 1 });
  });

  test('the second mutation of a request sees the first', async () => {
    const id = await server.saveScenario();
    const { a, b, c, d } = await server.query(
      `mutation ($id: ID!) {
        a: scenarioUpdate(input: { id: $id, assumptions: { endYear: 2030 } }) { scenario { runs { totalCount } projection { endYear } } }
        b: scenarioRun(id: $id) { run { scenarioVersion scenario { runs { totalCount } } } }
        c: scenarioDelete(id: $id) { deletedId }
        d: scenarioRun(id: $id) { ${USER_ERRORS} } }`,
      { id },
    );
    expect(a.scenario).toEqual({ runs: { totalCount: 0 }, projection: { endYear: 2030 } });
    expect(b.run).toEqual({ scenarioVersion: 2, scenario: { runs: { totalCount: 1 } } });
    expect(c.deletedId).toBe(id);
    expect(d.userErrors).toMatchObject([{ code: 'NOT_FOUND', field: ['id'] }]);
  });
});

describe('listing', () => {
  test('text is searched for as plain text, in any letter case', async () => {
    const names = ['100% Ärzte', '100 Ärzte', 'a_b', 'axb', 'back\\slash', `<script>'"👪`];
    for (const name of names) await server.saveScenario(undefined, { name });
    const found = async (text: string) => (await search({ search: text })).nodes.map(({ name }) => name);
    expect(await found('%')).toEqual(['100% Ärzte']);
    expect(await found('_')).toEqual(['a_b']);
    expect(await found('\\')).toEqual(['back\\slash']);
    expect(await found('äRZTE')).toEqual(['100 Ärzte', '100% Ärzte']);
    expect(await found(`'"👪`)).toEqual([names[5]]);
    expect((await search({ search: 'ärzte', builtIn: true })).totalCount).toBe(0);
    expect((await search({ search: 'ärzte', builtIn: false })).totalCount).toBe(2);
  });

  test('pages neither skip nor repeat while scenarios come and go', async () => {
    const ids = [];
    for (let count = 0; count < 5; count++)
      ids.unshift(await server.saveScenario(undefined, { tags: ['paged'] }));
    const page = async (after?: string) =>
      (
        await server.query(
          'query ($after: String) { scenarios(tag: "paged", first: 3, after: $after) { edges { node { id } } pageInfo { hasNextPage hasPreviousPage endCursor } } }',
          { after },
        )
      ).scenarios;
    const first = await page();
    await server.mutateById('scenarioDelete', ids[2]);
    await server.saveScenario(undefined, { tags: ['paged'] });
    const second = await page(first.pageInfo.endCursor);
    expect([...first.edges, ...second.edges].map(({ node }) => node.id)).toEqual(ids);
    expect([first.pageInfo, second.pageInfo]).toMatchObject([
      { hasNextPage: true, hasPreviousPage: false },
      { hasNextPage: false, hasPreviousPage: true },
    ]);
  });

  test.each([
    ['scenarios(after: "nonsense") { totalCount }', 'after'],
    ['scenarios(after: "\\u0000") { totalCount }', 'after'],
    ['scenarios(search: "\\u0000") { totalCount }', 'search'],
    ['scenarios(first: -1) { totalCount }', 'first'],
    ['scenario(id: "\\u0000") { id }', 'id'],
  ])('%s is invalid input', async (field, name) => {
    expect(await server.error(`{ ${field} }`)).toMatchObject({ code: 'INVALID_INPUT', field: [name] });
  });

  test('50 scenarios with their components and runs take no more SQL statements than 2', async () => {
    for (let index = 0; index < 50; index++) {
      const assumptions = {
        basedOn: BASE,
        endYear: 2026,
        fertility: { maleShare: 0.5 + index / 1e3 },
        migration: { blend: { componentId: 'de16-W1', weight: index / 50 } },
      };
      await server.mutateById('scenarioRun', await server.saveScenario(assumptions, { tags: ['many'] }));
    }
    // A new process has nothing cached. The two lists share no scenario.
    await server.saveScenario(
      { basedOn: BASE, migration: { blend: { componentId: 'de16-W3', weight: 0.5 } } },
      { tags: ['few'] },
    );
    await server.mutateById(
      'scenarioRun',
      await server.saveScenario({ basedOn: BASE, endYear: 2026 }, { tags: ['few'] }),
    );
    await server.stop();
    await server.start();
    const statements = async (tag: string, count: number) => {
      const before = await server.metric('kohorte_sql_statements_total');
      const { scenarios } = await server.query(
        `{ scenarios(tag: "${tag}", first: 50) { totalCount nodes {
          dataset { name } mortality { name } fertility { name } migration { name blend { component { name } } }
          versions { nodes { version } } runs { totalCount nodes { status scenario { name } } } } } }`,
      );
      expect(scenarios.nodes).toHaveLength(count);
      return (await server.metric('kohorte_sql_statements_total')) - before;
    };
    const few = await statements('few', 2);
    expect(few).toBeGreaterThan(3);
    expect(await statements('many', 50)).toBeLessThanOrEqual(few);
  });
});

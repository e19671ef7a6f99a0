import { parse } from 'csv-parse/sync';
import { strFromU8, unzipSync } from 'fflate';
import { useServer } from '../support/server.ts';

const [EDITOR, OTHER, READER] = ['key-of-team-a-0123', 'key-of-team-b-0123', 'key-of-a-reader-01'];
const server = useServer({ KOHORTE_API_KEYS: `${EDITOR}:a:editor,${OTHER}:b:editor,${READER}:a:reader` });
const [ours, theirs] = [server.as(EDITOR), server.as(OTHER)];

const GERMANY = 'de16-G2-L2-W2';
const CANTON = 'demo-canton-reference';

async function download(path, client = ours) {
  const response = await client.request(`/export/${path}`);
  const bytes = Buffer.from(await response.arrayBuffer());
  if (!response.ok) throw new Error(bytes.toString());
  return bytes;
}

const table = async (path, options = {}) => parse(await download(path), { columns: true, ...options });
const column = (rows, name) => rows.map((row) => (row[name] === '' ? null : Number(row[name])));
const json = (value) => encodeURIComponent(JSON.stringify(value));
const projection = async (id, selection, client = ours) =>
  (await client.query(`{ scenario(id: "${id}") { projection { ${selection} } } }`)).scenario.projection;

async function refusal(path, client = ours) {
  const response = await client.request(`/export/${path}`);
  const [{ message, extensions }] = (await response.json()).errors;
  return { status: response.status, message, ...extensions };
}

describe('warnings', () => {
  const indicator = json({ kind: 'PENSION_COST', pension: { basedOn: 'de2008-present', wageGrowth: 0.01 } });

  test("a pension's come first in the archive's assumptions, each followed by its severity", async () => {
    const files = unzipSync(
      await download(`projection.zip?scenario=${GERMANY}&year=2030&indicator=${indicator}`),
    );
    const [header, ...rows] = parse(strFromU8(files['assumptions.csv']));
    expect(header).toEqual(['scenario', 'section', 'item', 'value']);
    const told = rows.map((row) => row.slice(1)).filter(([section]) => /^(warnings|severity)$/.test(section));
    expect(told.slice(0, 2)).toEqual([
      ['warnings', 'PENSIONS_LAG_WAGES', expect.stringContaining('Wages grow by 1%')],
      ['severity', 'PENSIONS_LAG_WAGES', 'CAUTION'],
    ]);
    expect(told.at(-1)).toEqual(['severity', expect.any(String), 'INFO']);
  });

  test("a pension's are in the comments", async () => {
    const text = String(
      await download(`series.csv?scenario=${GERMANY}&comments=true&indicator=${indicator}`),
    );
    expect(text).toMatch(/^#.* warnings\.PENSIONS_LAG_WAGES: Wages grow/m);
  });
});

describe('the tables', () => {
  test('hold the very numbers of the API', async () => {
    const api = await projection(
      GERMANY,
      `population { values } lifeExpectancy(sex: FEMALE) { values } pyramid(year: 2050, groupWidth: 5) { labels male female }
       lifeTable(year: 2050, sex: MALE) { qx ex } cohortLifeTable(birthYear: 1990, sex: FEMALE, fromAge: 35) { lx }`,
    );
    const series = await table(`series.csv?scenario=${GERMANY}`);
    const of = (indicator, sex) => series.filter((row) => row.indicator === indicator && row.sex === sex);
    expect(column(of('POPULATION', ''), 'value')).toEqual(api.population.values);
    expect(column(of('LIFE_EXPECTANCY', 'FEMALE'), 'value')).toEqual(api.lifeExpectancy.values);

    const pyramid = await table(`pyramids.csv?scenario=${GERMANY}&year=2050&groupWidth=5`);
    expect(column(pyramid, 'population')).toEqual([...api.pyramid.male, ...api.pyramid.female]);
    expect(pyramid.map(({ age }) => age)).toEqual([...api.pyramid.labels, ...api.pyramid.labels]);

    const men = (await table(`life-tables.csv?scenario=${GERMANY}&year=2050`)).filter(
      ({ sex }) => sex === 'MALE',
    );
    expect({ qx: column(men, 'qx'), ex: column(men, 'ex') }).toEqual(api.lifeTable);

    const cohort = await table(`cohort-life-tables.csv?scenario=${GERMANY}&birthYear=1990&fromAge=35`);
    expect(
      column(
        cohort.filter(({ sex }) => sex === 'FEMALE'),
        'lx',
      ),
    ).toEqual(api.cohortLifeTable.lx);
  });

  test('come in the German form with the same numbers', async () => {
    const path = `series.csv?scenario=${GERMANY}&indicator=MEDIAN_AGE`;
    const german = await table(`${path}&locale=de`, { delimiter: ';', bom: true });
    expect(german[0].value).toMatch(/^\d\d,\d+$/);
    expect(german.map((row) => ({ ...row, value: row.value.replace(',', '.') }))).toEqual(await table(path));
  });

  test('take unsaved assumptions and pension indicators, by GET and by POST', async () => {
    const assumptions = { basedOn: GERMANY, endYear: 2030, migration: null };
    const indicator = { kind: 'PENSION_COST', pensionSystemId: 'de2008-reform' };
    const got = await download(`series.csv?assumptions=${json(assumptions)}&indicator=${json(indicator)}`);
    const posted = await ours.request('/export/series.csv', {
      method: 'POST',
      headers: { 'content-type': 'application/json' },
      body: JSON.stringify({ assumptions, indicator }),
    });
    expect(await posted.text()).toBe(got.toString());
    expect(posted.headers.get('content-type')).toBe('text/csv; charset=utf-8');
    const { project } = await ours.query(
      'query ($a: AssumptionsInput!, $i: IndicatorInput!) { project(assumptions: $a) { series(indicator: $i) { values } } }',
      { a: assumptions, i: indicator },
    );
    const rows = parse(got, { columns: true });
    expect(column(rows, 'value')).toEqual(project.series.values);
    expect(rows[0].options).toContain('pension.monthlyPension=500');
  });

  test('of a run keep its assumptions when the scenario is gone', async () => {
    const id = await ours.saveScenario({ basedOn: GERMANY, endYear: 2026 });
    const { run } = await ours.mutateById('scenarioRun', id, 'run { id }');
    await ours.mutateById('scenarioDelete', id);
    expect(column(await table(`series.csv?run=${run.id}&indicator=BIRTHS`), 'year')).toEqual([2025, 2026]);
  });

  test('of a run carry the labels that its scenario had then', async () => {
    const id = await ours.saveScenario(
      { basedOn: GERMANY, endYear: 2026 },
      { name: 'Then', description: 'Old' },
    );
    const { run } = await ours.mutateById('scenarioRun', id, 'run { id }');
    const change = { id, expectedVersion: 1, name: 'Now', description: 'New' };
    expect((await ours.mutate('scenarioUpdate', change, 'scenario { version }')).scenario.version).toBe(2);
    expect((await table(`series.csv?run=${run.id}&indicator=BIRTHS`))[0].scenario).toBe('Then');
    expect(JSON.parse(await download(`scenario.json?run=${run.id}`))).toMatchObject({
      name: 'Then',
      description: 'Old',
    });
  });

  test('of a forecast give its intervals, also for a pension reform', async () => {
    const input = { scenarioId: 'de2004-stochastic', paths: 100 };
    const { run } = await ours.mutate('scenarioSimulate', input, 'run { id }', 'SimulateInput');
    const socket = ours.socket();
    const query = `subscription { runUpdated(id: "${run.id}") { status } }`;
    for await (const { errors } of socket.iterate({ query })) expect(errors).toBeUndefined();
    await socket.dispose();

    const indicator = {
      kind: 'PENSION_SAVING',
      pensionSystemId: 'de2008-reform',
      baselinePensionSystemId: 'de2008-present',
    };
    const rows = await table(
      `forecast.csv?run=${run.id}&indicator=${json(indicator)}&quantile=0.1&quantile=0.9`,
    );
    const [mean, low, high] = column(
      rows.filter(({ year }) => year === '2070'),
      'value',
    );
    const api = await ours.query(
      `query ($indicator: IndicatorInput!) { run(id: "${run.id}") { forecast { distribution(indicator: $indicator) {
        mean { at(year: 2070) } quantile(p: 0.9) { at(year: 2070) } } } } }`,
      { indicator },
    );
    expect(api.run.forecast.distribution).toEqual({ mean: { at: mean }, quantile: { at: high } });
    expect(low).toBeLessThan(mean);
    expect(mean).toBeLessThan(high);
  });

  test('tell scenarios of one name apart', async () => {
    const ids = [await ours.saveScenario(), await ours.saveScenario()];
    const rows = await table(`series.csv?scenario=${ids[0]}&scenario=${ids[1]}&indicator=BIRTHS`);
    expect([...new Set(rows.map(({ scenario }) => scenario))]).toEqual(ids.map((id) => `Test (${id})`));
  });

  test('give a subpopulation, and parts that add up to it', async () => {
    const { subpopulation } = await projection(
      CANTON,
      'subpopulation(region: "North") { population { at(year: 2030) } }',
    );
    const path = `series.csv?scenario=${CANTON}&indicator=POPULATION&region=North`;
    const in2030 = async (more) => (await table(path + more)).filter(({ year }) => year === '2030');
    expect(await in2030('')).toMatchObject([{ region: 'North', value: String(subpopulation.population.at) }]);
    const parts = await in2030('&breakdown=zone&byNationality=true');
    expect(new Set(parts.map(({ region, nationality }) => region + nationality)).size).toBe(parts.length);
    expect(parts.length).toBeGreaterThan(2);
    expect(column(parts, 'value').reduce((sum, value) => sum + value)).toBeCloseTo(
      subpopulation.population.at,
      6,
    );
  });

  test('come together in an archive, with their assumptions and sources', async () => {
    const files = unzipSync(await download(`projection.zip?scenario=${GERMANY}&year=2070`));
    expect(Object.keys(files)).toEqual(['assumptions.csv', 'series.csv', 'pyramids.csv', 'life-tables.csv']);
    expect(strFromU8(files['pyramids.csv'])).toBe(
      String(await download(`pyramids.csv?scenario=${GERMANY}&year=2070`)),
    );
    const rows = parse(strFromU8(files['assumptions.csv']), { columns: true });
    expect(
      Object.fromEntries(rows.map(({ section, item, value }) => [`${section}.${item}`, value])),
    ).toMatchObject({
      'settings.endYear': '2070',
      'dataset.source': expect.stringMatching(/Statistisches Bundesamt/),
      'mortality.lifeExpectancy.2070.female': '87.7',
      'fertility.totalFertilityRate.2045': '1.47',
      'migration.id': 'de16-W2',
    });
  });

  test("keep users' text from becoming a formula or a header", async () => {
    const labels = { name: '=HYPERLINK("x";1)', description: 'two\r\n@lines,=1' };
    const id = await ours.saveScenario(undefined, labels);
    for (const file of ['assumptions.csv?', 'series.csv?indicator=BIRTHS&comments=true&']) {
      const response = await ours.request(`/export/${file}scenario=${id}`);
      const text = await response.text();
      expect(text).toContain('HYPERLINK');
      expect(text.split(/[,;\r\n]/).filter((cell) => /^[\s"]*[=+@]/.test(cell))).toEqual([]);
      expect(response.headers.get('content-disposition')).toMatch(
        /^attachment; filename="?HYPERLINK-x-1-\w+\.csv"?$/,
      );
    }
  });

  test('are refused past the limit on rows', async () => {
    const long = { basedOn: CANTON, endYear: 2300 };
    const both = `scenario=${await ours.saveScenario(long)}&scenario=${await ours.saveScenario(long)}`;
    expect(await refusal(`life-tables.csv?${both}&breakdown=zone&byNationality=true`)).toMatchObject({
      status: 400,
      code: 'LIMIT_EXCEEDED',
      message: expect.stringContaining('the limit is 1,000,000'),
    });
  });

  test.each([
    ['series.csv', 400, /exactly one of scenario, run and assumptions/],
    [`table.csv?scenario=${GERMANY}`, 404, /series\.csv, pyramids\.csv/],
    [`series.csv?scenario=${GERMANY}&lokale=de`, 400, /"lokale".*Did you mean "locale"/],
    [`series.csv?scenario=${GERMANY}&locale=fr`, 400, /^locale: /],
    [`series.csv?scenario=${GERMANY}&year=2030`, 400, /year does not apply to series\.csv/],
    [`series.csv?scenario=${GERMANY}&indicator={`, 400, /indicator cannot be read as JSON/],
    [`series.csv?scenario=${GERMANY}&indicator=${json({ kind: 'BIRTHS', region: 'North' })}`, 400, /SWISS/],
    [`series.csv?scenario=${CANTON}&breakdown=county`, 400, /county/],
    ['series.csv?scenario=a%00b', 400, /NUL/],
    [`pyramids.csv?scenario=${GERMANY}&year=2071`, 400, /2024 to 2070/],
    [`cohort-life-tables.csv?scenario=${GERMANY}&birthYear=1900`, 400, /which the dataset lacks/],
  ])('%s is refused', async (path, status, message) => {
    expect(await refusal(path)).toMatchObject({ status, message: expect.stringMatching(message) });
  });
});

describe('access', () => {
  test("another team's objects look like ones that do not exist", async () => {
    const id = await ours.saveScenario();
    const { run } = await ours.mutateById('scenarioRun', id, 'run { id }');
    const rules = { monthlyPension: 1, annualWage: 1 };
    const { pensionSystem } = await ours.mutate(
      'pensionSystemCreate',
      { name: 'x', rules },
      'pensionSystem { id }',
    );
    const ways = [
      [id, (id) => `series.csv?scenario=${id}`],
      [id, (id) => `scenario.json?scenario=${id}`],
      [id, (id) => `projection.zip?assumptions=${json({ basedOn: id })}`],
      [run.id, (id) => `assumptions.csv?run=${id}`],
      [
        pensionSystem.id,
        (id) =>
          `series.csv?scenario=${GERMANY}&indicator=${json({ kind: 'PENSIONERS', pensionSystemId: id })}`,
      ],
    ];
    for (const [secret, path] of ways) {
      const [hidden, absent] = [await refusal(path(secret), theirs), await refusal(path('nothing'), theirs)];
      expect({ ...hidden, message: hidden.message.replace(secret, 'nothing') }).toEqual({
        ...absent,
        status: 404,
      });
      expect((await download(path(secret), server.as(READER))).length).toBeGreaterThan(0);
    }
  });

  test('needs a token', async () => {
    expect((await server.request(`/export/series.csv?scenario=${GERMANY}`)).status).toBe(401);
  });
});

describe('an exported population imports unchanged', () => {
  const importCsv = async (bytes) => {
    const input = {
      name: 'Again',
      files: [{ name: 'pyramids.csv', contentBase64: bytes.toString('base64') }],
    };
    const { dataset, userErrors } = await ours.mutate('datasetImport', input, 'dataset { id }');
    expect(userErrors).toEqual([]);
    return dataset.id;
  };

  test.each(['', '&locale=de', '&comments=true', '&locale=de&comments=true', '&groupWidth=5'])(
    'in the form %j',
    async (form) => {
      const id = await ours.saveScenario(
        { basedOn: GERMANY, endYear: 2026 },
        { name: 'Men; in 1,000 "1.1.2020"' },
      );
      const datasetId = await importCsv(await download(`pyramids.csv?scenario=${id}${form}`));
      const grouping = form.includes('groupWidth') ? 'groupWidth: 5' : 'openAge: 120';
      const { pyramid } = await projection(id, `pyramid(year: 2026, ${grouping}) { ages female }`);
      const { dataset } = await ours.query(`{ dataset(id: "${datasetId}") {
      years(measure: POPULATION) values(measure: POPULATION, year: 2026, sex: FEMALE) { ages values lastIsOpen } } }`);
      expect(dataset).toEqual({
        years: [2024, 2025, 2026],
        values: { ages: pyramid.ages, values: pyramid.female, lastIsOpen: true },
      });
    },
  );

  test.each(['High; late', 'High | late', '#1'])('from a scenario named %j', async (name) => {
    const id = await ours.saveScenario({ basedOn: GERMANY, endYear: 2025 }, { name });
    const { pyramid } = await projection(id, 'pyramid(year: 2025, openAge: 120) { male }');
    for (const locale of ['en', 'de']) {
      const datasetId = await importCsv(await download(`pyramids.csv?scenario=${id}&locale=${locale}`));
      const { dataset } = await ours.query(
        `{ dataset(id: "${datasetId}") { values(measure: POPULATION, year: 2025, sex: MALE) { values } } }`,
      );
      expect(dataset.values.values).toEqual(pyramid.male);
    }
  });

  test('by zone and nationality, as the start of another projection', async () => {
    const parts = 'breakdown=zone&byNationality=true&year=2030';
    const exported = await download(`pyramids.csv?scenario=${CANTON}&${parts}`);
    const input = {
      name: 'Again',
      basedOn: 'demo-canton',
      files: [{ name: 'p.csv', contentBase64: exported.toString('base64') }],
    };
    const { dataset } = await ours.mutate('datasetImport', input, 'dataset { id }');
    const again = await table(
      `pyramids.csv?assumptions=${json({ basedOn: CANTON, datasetId: dataset.id, baseYear: 2030 })}&${parts}`,
    );
    expect(again.map((row) => ({ ...row, scenario: CANTON }))).toEqual(parse(exported, { columns: true }));
  });
});

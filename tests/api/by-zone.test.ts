import { useServer } from '../support/server.ts';
import { readForecast, startRun, waitForRun } from './forecast/operations.ts';

const server = useServer();
const PROJECT = (fields) =>
  `query ($assumptions: AssumptionsInput!) { project(assumptions: $assumptions) { ${fields} } }`;
const project = async (assumptions, fields) => (await server.query(PROJECT(fields), { assumptions })).project;
const refusal = (assumptions, fields = 'baseYear') => server.error(PROJECT(fields), { assumptions });
const byName = async (assumptions, fields) =>
  Object.fromEntries(
    (await project(assumptions, `breakdown { name projection { ${fields} } }`)).breakdown.map(
      ({ name, projection }) => [name, projection],
    ),
  );
const codes = async (assumptions) =>
  (await project(assumptions, 'warnings { code }')).warnings.map(({ code }) => code);
const sum = (values) => values.reduce((a, b) => a + b, 0);
const path = (...points) => points.map(([year, value]) => ({ year, value }));

const AGES = Array.from({ length: 101 }, (_, age) => age);
const file = (name, lines) => ({ name, contentBase64: Buffer.from(lines.join('\n')).toString('base64') });
/** `places` gives each zone's figure by age, the same for both sexes. The zone "" is the whole territory. */
const table = (heading, year, places, sexes = ['male', 'female']) =>
  file(`${heading}-${year}.csv`, [
    `year,${'' in places ? '' : 'zone,'}sex,age,${heading}`,
    ...Object.entries(places).flatMap(([zone, valueAt]) =>
      sexes.flatMap((sex) =>
        AGES.map((age) =>
          [year, ...(zone ? [zone] : []), sex, age < 100 ? age : '100+', valueAt(age)].join(),
        ),
      ),
    ),
  ]);
const q = (age) => (age < 60 ? 0 : age < 100 ? 0.002 * 1.13 ** (age - 60) : 1);
const fertility = (age) => (age >= 20 && age < 40 ? 0.08 : 0);
const survivors = (age, factor = 1) =>
  AGES.slice(0, age).reduce((alive, each) => alive * (1 - factor * q(each)), 1);
const people = (size) => (age) => size * survivors(age);
const THREE = { Aue: people(10_000), Börde: people(10_000), Celle: people(20_000) };

/** A closed country in which nobody under 60 dies, with these further files. */
async function country(...files) {
  const rates = [table('qx', 2020, { '': q }), table('fertility rate', 2020, { '': fertility }, ['female'])];
  const { dataset, userErrors } = await server.mutate(
    'datasetImport',
    { name: 'Invented', files: [...rates, ...files] },
    'dataset { id }',
  );
  expect(userErrors).toEqual([]);
  return { datasetId: dataset.id, baseYear: 2020, endYear: 2024, migration: null, byZone: true };
}
const stock = (year, zones = THREE) => table('population', year, zones);
const NET = 'netMigration { values }';
const firstNet = async (assumptions) =>
  Object.values(await byName(assumptions, NET)).map(({ netMigration }) => netMigration.values[0]);
const near = (values, digits = 6) => values.map((value) => expect.closeTo(value, digits));

const CANTON = {
  basedOn: 'de16-G2-L2-W2',
  datasetId: 'demo-canton',
  endYear: 2034,
  byZone: true,
  migration: { net: path([2025, 300]), baseFlow: 2000 },
};

describe.each(['DESTATIS', 'LESLIE'])('under %s', (method) => {
  const planned = {
    ...CANTON,
    method,
    // More old people are to leave than there are.
    adjustments: [{ target: 'EMIGRATION', factor: 1000, fromAge: 80, fromYear: 2030 }],
    regionalFactors: [{ region: 'Rural', kind: 'MORTALITY', value: 20 }],
    zonePlans: [{ region: 'Newfield', newDwellings: path([2026, 200], [2030, 200]) }],
  };
  const FIELDS = `pyramid(year: 2034) { male female } births { values } deaths { values } ${NET}
    derived(profile: { bands: [{ fromAge: 20, toAge: 64, value: 0.8 }] }) { values }`;

  test('the whole is the projection without zones, and the zones add up to it in every cell', async () => {
    const all = `${FIELDS} lifeExpectancy(sex: MALE) { values } totalFertilityRate { values }`;
    const whole = await project({ ...planned, byZone: false }, all);
    expect(await project(planned, all)).toEqual(whole);
    expect(await codes(planned)).toContain('EMIGRATION_CAPPED');
    const zones = Object.values(await byName(planned, FIELDS));
    expect(zones).toHaveLength(6);
    for (const [field, lists] of Object.entries(zones[0])) {
      for (const list of Object.keys(lists)) {
        const sums = lists[list].map((_, at) => sum(zones.map((zone) => zone[field][list][at])));
        expect(sums).toEqual(near(whole[field][list]));
      }
    }
  });

  test("each zone's accounts balance at every age, and its moves make up its net migration", async () => {
    const zones = await byName(
      planned,
      `accounts(year: 2030) { opening births deaths immigration emigration closing } netMigration { at(year: 2030) }
      abroad: moves(kind: INTERNATIONAL) { net { at(year: 2030) } } inside: moves(kind: INTERNAL) { net { at(year: 2030) } }`,
    );
    for (const { accounts, netMigration, abroad, inside } of Object.values(zones)) {
      const { opening, births, deaths, immigration, emigration, closing } = accounts;
      expect(Math.min(...Object.values(accounts).flat())).toBeGreaterThanOrEqual(0);
      expect(closing).toEqual(
        near(
          AGES.map((age) => opening[age] + births[age] - deaths[age] + immigration[age] - emigration[age]),
        ),
      );
      expect(abroad.net.at + inside.net.at).toBeCloseTo(netMigration.at, 6);
    }
    expect(sum(Object.values(zones).map(({ inside }) => inside.net.at))).toBeCloseTo(0, 6);
  });

  test('with a single stock, a zone is projected like a country of its age structure', async () => {
    const young = (age) => (age < 30 ? 3000 : 1000) * survivors(age);
    const [divided, alone] = [
      await country(stock(2020, { ...THREE, Aue: young })),
      await country(stock(2020, { '': young })),
    ];
    const fields = 'population { values } births { values } lifeExpectancy(sex: FEMALE) { values }';
    const { Aue } = await byName({ ...divided, method }, fields);
    const expected = await project({ ...alone, method, byZone: false }, fields);
    for (const field of Object.keys(expected))
      expect(Aue[field].values).toEqual(near(expected[field].values));
    const { warnings } = await project({ ...divided, method }, 'warnings { code message }');
    expect(warnings.find(({ code }) => code === 'NO_REGIONAL_HISTORY').message).toMatch(
      /only in their age structure/,
    );
  });
});

describe("a zone's own tables", () => {
  const VITAL = 'totalFertilityRate { at(year: 2021) } births { at(year: 2021) } deaths { at(year: 2021) }';

  test('births without ages and life tables set its share of births and deaths', async () => {
    const assumptions = await country(
      stock(2020),
      file('births.csv', ['year,zone,births', '2020,Aue,24000', '2020,Börde,12000', '2020,Celle,28000']),
      table('qx', 2020, { Aue: (age) => Math.min(1, 1.5 * q(age)), Börde: q, Celle: q }),
    );
    const { Aue, Börde } = await byName(
      assumptions,
      `${VITAL} rates(year: 2021) { deathProbability(sex: MALE) }`,
    );
    // The country has 1.6, and 16,000 births for each 10,000 people of an age.
    expect([Aue.totalFertilityRate.at, Börde.totalFertilityRate.at]).toEqual(near([2.4, 1.2], 2));
    expect(Aue.births.at / Börde.births.at).toBeCloseTo(2, 2);
    expect(Aue.rates.deathProbability[80] / Börde.rates.deathProbability[80]).toBeCloseTo(1.5, 1);
    expect(Aue.deaths.at / Börde.deaths.at).toBeCloseTo(1.5, 0);
  });

  test('fertility by age keeps its own ages', async () => {
    const early = (age) => (age >= 20 && age < 30 ? 0.16 : 0);
    const late = (age) => early(age - 10);
    const assumptions = await country(
      stock(2020),
      table('fertility rate', 2020, { Aue: early, Börde: late, Celle: fertility }, ['female']),
    );
    const { Aue } = await byName(assumptions, 'rates(year: 2021) { fertility }');
    expect([Aue.rates.fertility[25], Aue.rates.fertility[35]]).toEqual(near([0.16, 0], 2));
  });

  test('arrivals from abroad keep their shares, whatever the scenario brings', async () => {
    const arrivals = (count) => (age) => (age < 90 ? count : 0);
    const assumptions = await country(
      stock(2020),
      table('immigration', 2020, { Aue: arrivals(700), Börde: arrivals(100), Celle: arrivals(200) }),
    );
    const open = {
      ...assumptions,
      migration: {
        datasetId: 'de',
        profile: { fromYear: 2018, toYear: 2018 },
        baseFlow: 0,
        net: path([2021, 10_000]),
      },
    };
    expect((await firstNet(open)).map((net) => net / 10_000)).toEqual(near([0.7, 0.1, 0.2], 1));
  });

  test('net migration without ages is kept', async () => {
    const net = [
      'year,zone,sex,net migration',
      ...['male', 'female'].flatMap((sex) => [
        `2020,Aue,${sex},5000`,
        `2020,Börde,${sex},-5000`,
        `2020,Celle,${sex},0`,
      ]),
    ];
    const nets = await firstNet(await country(stock(2020), file('net.csv', net)));
    expect(nets.map((net) => net / 10_000)).toEqual(near([1, -1, 0], 1));
  });

  test('net migration beside arrivals is not counted twice', async () => {
    const totals = (heading, [aue, börde, celle]) =>
      file(`${heading}.csv`, [
        `year,zone,sex,${heading}`,
        ...['male', 'female'].flatMap((sex) => [
          `2020,Aue,${sex},${aue}`,
          `2020,Börde,${sex},${börde}`,
          `2020,Celle,${sex},${celle}`,
        ]),
      ]);
    const assumptions = await country(
      stock(2020),
      totals('immigration', [9000, 1000, 0]),
      totals('net migration', [6500, -1500, -5000]),
    );
    const migration = {
      datasetId: 'de',
      profile: { fromYear: 2018, toYear: 2018 },
      baseFlow: 20_000,
      net: path([2021, 0]),
    };
    expect((await firstNet({ ...assumptions, migration })).map((net) => net / 10_000)).toEqual(
      near([1.3, -0.3, -1], 1),
    );
  });

  test('births from before the only stock are set against the women of their time', async () => {
    // Aue's women who were 20 to 39 in 2012 are twice as many as its others.
    const aue = (age) => people(age >= 28 && age < 48 ? 20_000 : 10_000)(age);
    const births = file('births.csv', [
      'year,zone,births',
      '2012,Aue,32000',
      '2012,Börde,16000',
      '2012,Celle,32000',
    ]);
    const assumptions = await country(stock(2020, { ...THREE, Aue: aue }), births);
    const { zoneFactors } = await project(assumptions, 'zoneFactors(kind: FERTILITY) { value }');
    expect(zoneFactors.map(({ value }) => value)).toEqual(near([1, 1, 1], 1));
    expect(await codes(assumptions)).toContain('HISTORY_INCOMPLETE');
  });

  test("moves by origin and destination come before a zone's own totals, and a stray place is named", async () => {
    const zones = ['Oldtown', 'Newfield', 'Lakeside', 'Millbrook', 'Greenhill', 'Highvale'];
    const moves = [
      'year,from,to,moves',
      '2024,Oldtown,NEWFIELD,250',
      '2024,Newfield,Oldtwon,5',
      ...zones.slice(2).map((zone) => `2024,${zone},Oldtown,0`),
    ];
    const { dataset } = await server.mutate(
      'datasetImport',
      { name: 'Moves', basedOn: 'demo-canton', files: [file('moves.csv', moves)] },
      'dataset { id }',
    );
    const assumptions = {
      ...CANTON,
      datasetId: dataset.id,
      regionalHistory: { fromYear: 2024, toYear: 2024 },
    };
    const { zoneFactors, warnings } = await project(
      assumptions,
      'zoneFactors(kind: INTERNAL_EMIGRATION) { zone observedEvents } warnings { message }',
    );
    expect(zoneFactors.filter(({ observedEvents }) => observedEvents > 0)).toEqual([
      { zone: 'Oldtown', observedEvents: expect.closeTo(250, 6) },
    ]);
    expect(warnings).toContainEqual({ message: expect.stringContaining('Oldtwon') });
  });

  test('moves by origin and destination recur, under other spellings too, and sum to zero', async () => {
    const moves = [
      'year,origin,destination,total',
      '2020,Aue,Boerde,9000',
      '2020,Aue,CELLE,3000',
      '2020,Boerde,Aue,0',
      '2020,Aue,Aue,77777',
      '2020,Total,Total,12000',
    ];
    const assumptions = await country(stock(2020), file('moves.csv', moves));
    const zones = await byName(
      assumptions,
      'moves(kind: INTERNAL) { arrivals { at(year: 2021) } departures { at(year: 2021) } }',
    );
    const flows = Object.values(zones).flatMap(({ moves }) => [
      moves.arrivals.at / 12_000,
      moves.departures.at / 12_000,
    ]);
    expect(flows).toEqual(near([0, 1, 0.75, 0, 0.25, 0], 2));
    expect(sum(await firstNet(assumptions))).toBeCloseTo(0, 6);
    expect(await firstNet({ ...assumptions, internalMoves: false })).toEqual([0, 0, 0]);

    const { scenario } = await server.query(
      `{ scenario(id: "${await server.saveScenario(assumptions)}") { exportJson dataset { yearsOfMoves } } }`,
    );
    expect(scenario.dataset.yearsOfMoves).toEqual([2020]);
    const json = scenario.exportJson.replaceAll('"Invented"', '"Copied"');
    const copy = await server.mutate('scenarioImport', { json }, 'scenario { id }');
    expect(await firstNet({ basedOn: copy.scenario.id })).toEqual(await firstNet(assumptions));
  });

  test('moves that lack a zone are not used, and the import and the projection say so', async () => {
    const files = [
      stock(2020),
      file('moves.csv', ['year,origin,destination,total', '2020,Aue,Börde,90', '2020,Börde,Aue,30']),
    ];
    const { warnings } = await server.mutate(
      'datasetImport',
      { name: 'Lacking', files },
      'warnings { message }',
    );
    expect(warnings).toContainEqual({ message: expect.stringMatching(/but they lack "?Celle/) });
    const assumptions = await country(...files);
    expect(await codes(assumptions)).toContain('HISTORY_INCOMPLETE');
    expect(await firstNet(assumptions)).toEqual([0, 0, 0]);
  });
});

describe('what stocks imply', () => {
  /** Each year, 2% of Aue's size go from Börde to Aue at each age from 20 to 29, and the stocks stay as they are. */
  const steady = (size) => {
    const moved = (age) => 0.02 * size * Math.min(10, Math.max(0, age - 19));
    return {
      Aue: (age) => (size + moved(age)) * survivors(age),
      Börde: (age) => (size - moved(age)) * survivors(age),
      Celle: people(3 * size),
    };
  };
  const yearly = (size) => 2 * 10 * 0.02 * size;

  test.each([1, 5])('stocks %i years apart give the moves between them', async (gap) => {
    const assumptions = await country(stock(2020 - gap, steady(100_000)), stock(2020, steady(100_000)));
    expect((await firstNet(assumptions)).map((net) => net / yearly(100_000))).toEqual(near([1, -1, 0], 1));
    expect(await codes(assumptions)).toContain('ZONES_FROM_STOCKS');
    const { Aue } = await byName(
      assumptions,
      'immigration { values } moves(kind: INTERNAL) { arrivals { at(year: 2021) } }',
    );
    expect([Aue.immigration, Aue.moves.arrivals.at]).toEqual([null, null]);
  });

  test("a small zone's are shrunk", async () => {
    const [gain] = await firstNet(await country(stock(2019, steady(20)), stock(2020, steady(20))));
    expect(gain).toBeGreaterThan(0);
    expect(gain).toBeLessThan((2 / 3) * yearly(20));
  });

  test("a university town's are kept, although each age has few people", async () => {
    const students = (age) => (age >= 19 && age < 25 ? 900 : 0);
    const zones = {
      Town: (age) => people(300)(age) + students(age),
      Rest: (age) => people(9700)(age) - students(age),
    };
    const { Town } = await byName(
      await country(stock(2019, zones), stock(2020, zones)),
      'population(fromAge: 20, toAge: 24) { at(year: 2024) }',
    );
    expect(Town.population.at / 12_000).toBeCloseTo(1, 1);
  });

  test('a year before two zones merged is not read', async () => {
    const assumptions = await country(
      stock(2019, { ...THREE, Aue: people(7000), Dorf: people(3000) }),
      stock(2020),
    );
    expect(await firstNet(assumptions)).toEqual([0, 0, 0]);
    expect(await codes(assumptions)).toContain('HISTORY_INCOMPLETE');
  });

  test('its infants give its fertility, and its old cohorts its mortality', async () => {
    const zones = { ...THREE, Aue: (age) => 10_000 * (age === 0 ? 1.5 : survivors(age, 1.3)) };
    const before = { ...zones, Aue: (age) => 10_000 * survivors(age, 1.3) };
    const factors = (kind) => `${kind}: zoneFactors(kind: ${kind}) { value years }`;
    const { FERTILITY, MORTALITY } = await project(
      await country(stock(2019, before), stock(2020, zones)),
      factors('FERTILITY') + factors('MORTALITY'),
    );
    expect(FERTILITY[0].value / FERTILITY[1].value).toBeCloseTo(1.5, 2);
    expect(MORTALITY[0].value / MORTALITY[1].value).toBeCloseTo(1.3, 1);
    expect(MORTALITY[0].years).toEqual([2020]);
  });

  test('only the years of regionalHistory are read, and by default none after the base year', async () => {
    const doubled = { ...THREE, Aue: people(20_000) };
    const assumptions = await country(stock(2018), stock(2019), stock(2020, doubled));
    expect(await codes(assumptions)).toContain('ZONE_TREND_STEEP');
    for (const calm of [
      { baseYear: 2019 },
      { regionalHistory: { fromYear: 2019, toYear: 2020, excludeYears: [2020] } },
    ])
      expect(await firstNet({ ...assumptions, ...calm })).toEqual(near([0, 0, 0]));
    const { field } = await refusal({
      ...assumptions,
      regionalHistory: { fromYear: 1990, toYear: 2000 },
    });
    expect(field).toContain('regionalHistory');
  });
});

describe('a planner', () => {
  let calm;
  beforeAll(async () => {
    calm = await country(stock(2020));
  });

  test('builds dwellings, which draw people from the other zones in their years', async () => {
    const zonePlans = [
      { region: 'Aue', newDwellings: path([2023, 300], [2021, 100]), personsPerDwelling: 3 },
    ];
    const { Aue, Börde, Celle } = await byName({ ...calm, zonePlans }, NET);
    expect(Aue.netMigration.values).toEqual(near([300, 600, 900, 0]));
    expect([Börde.netMigration.values[0], Celle.netMigration.values[0]]).toEqual(near([-100, -200]));
  });

  test('sets net migration exactly, whatever else moves', async () => {
    const zones = await byName(
      {
        ...CANTON,
        zoneMoves: [{ origin: 'Oldtown', destination: 'Newfield', persons: path([2025, 70]) }],
        zonePlans: [
          { region: 'Oldtown', netMigration: path([2025, 123]) },
          { region: 'Newfield', netMigration: path([2025, -45]) },
        ],
      },
      NET,
    );
    expect(zones.Oldtown.netMigration.values).toEqual(near(Array(10).fill(123)));
    expect(zones.Newfield.netMigration.values).toEqual(near(Array(10).fill(-45)));
  });

  test('moves people of some ages, as far as there are any', async () => {
    const move = { origin: 'Aue', destination: 'Celle', sex: 'FEMALE', fromAge: 19, toAge: 19 };
    const moving = (persons) => ({ ...calm, zoneMoves: [{ ...move, persons: path([2021, persons]) }] });
    const { Celle } = await byName(moving(500), 'pyramid(year: 2021) { male female }');
    expect([Celle.pyramid.female[19], Celle.pyramid.female[20], Celle.pyramid.male[19]]).toEqual(
      near([20_500, 20_000, 20_000]),
    );
    expect(await codes(moving(500))).not.toContain('ZONE_PLAN_NOT_MET');
    expect(await firstNet(moving(50_000))).toEqual(near([-10_000, 0, 10_000]));
    expect(await codes(moving(50_000))).toContain('ZONE_PLAN_NOT_MET');
  });

  test("overrides a factor or a key, and the territory's figure is shared anew", async () => {
    const regionalFactors = [{ region: 'Celle', kind: 'FERTILITY', value: 3 }];
    const zones = await byName({ ...calm, regionalFactors }, 'totalFertilityRate { at(year: 2021) }');
    expect(Object.values(zones).map((zone) => zone.totalFertilityRate.at)).toEqual(near([0.8, 0.8, 2.4]));

    const keyed = { ...CANTON, regionalKeys: [{ region: 'Lakeside', kind: 'INTERNATIONAL', share: 0.6 }] };
    const { Lakeside } = await byName(
      keyed,
      'moves(kind: INTERNATIONAL) { arrivals { at(year: 2025) } } zoneKeys(kind: INTERNATIONAL, sex: MALE) { shares estimated }',
    );
    expect(Lakeside.moves.arrivals.at).toBeCloseTo(0.6 * 2300, 6);
    expect(Lakeside.zoneKeys[0].shares[30]).toBeCloseTo(0.6, 9);
    expect(Lakeside.zoneKeys[0].estimated[30]).toBeLessThan(0.5);
  });

  const plan = (region, more = {}) => ({ region, netMigration: path([2021, 1]), ...more });
  const move = (origin, destination, value = 1) => ({
    zoneMoves: [{ origin, destination, persons: path([2021, value]) }],
  });
  test.each([
    [{ zonePlans: [plan('Nowhere')] }, 'zonePlans.0.region', /no region "Nowhere"/],
    [{ zonePlans: [plan('Aue'), plan('Aue')] }, 'zonePlans.1.region', /one plan/],
    [
      { zonePlans: ['Aue', 'Börde', 'Celle'].map((zone) => plan(zone)) },
      'zonePlans',
      /Every zone has a plan/,
    ],
    [{ zonePlans: [{ region: 'Aue' }] }, 'zonePlans.0', /needs netMigration or newDwellings/],
    [
      { zonePlans: [plan('Aue', { personsPerDwelling: 2 })] },
      'zonePlans.0.personsPerDwelling',
      /needs newDwellings/,
    ],
    [move('Aue', 'Nowhere'), 'zoneMoves.0.destination', /no region "Nowhere"/],
    [move('Aue', 'Aue'), 'zoneMoves.0.destination', /both the origin and the destination/],
    [move('Aue', 'Celle', -1), 'zoneMoves.0.persons.0.value', /-1/],
    [
      { regionalKeys: [{ region: 'Aue', kind: 'INTERNATIONAL', share: 1, nationality: 'FOREIGN' }] },
      'regionalKeys.0.nationality',
      /nationalities/,
    ],
    [{ datasetId: 'de', baseYear: 2024, endYear: 2030 }, 'byZone', /not given by zone/],
  ])('is refused %j', async (changes, field, cause) => {
    const { message, field: found } = await refusal({ ...calm, ...changes });
    expect([found.join('.'), message]).toEqual([`assumptions.${field}`, expect.stringMatching(cause)]);
  });

  test('is told of settings that nothing reads', async () => {
    expect(await codes({ ...calm, byZone: false, zonePlans: [plan('Aue')] })).toContain(
      'SETTING_WITHOUT_EFFECT',
    );
    expect(await codes({ ...calm, zonePlans: [plan('Aue')], holdToCanton: true })).not.toContain(
      'SETTING_WITHOUT_EFFECT',
    );
    const regionalFactors = [{ region: 'Rural', kind: 'MORTALITY', value: 2 }];
    expect(await codes({ basedOn: 'demo-canton-reference', regionalFactors })).toContain(
      'SETTING_WITHOUT_EFFECT',
    );
  });
});

test('zones that are only a part of the territory are refused, and a small gap is closed with a warning', async () => {
  const within = (size) => country(stock(2020), { ...stock(2020, { '': people(size) }), name: 'whole.csv' });
  expect((await refusal(await within(80_000))).message).toMatch(/not its parts/);
  const near40 = await within(40_400);
  expect(await codes(near40)).toContain('ZONES_DIFFER_FROM_CANTON');
  expect((await byName(near40, 'pyramid(year: 2020) { male }')).Aue.pyramid.male[10]).toBeCloseTo(10_100, 6);
});

test('zones may end at different ages', async () => {
  const rows = (zone, groups) =>
    ['male', 'female'].flatMap((sex) =>
      groups.map((ages) => `2020,${zone},${sex},${ages},${ages === '90+' ? 10 : 100}`),
    );
  const lines = [
    'year,zone,sex,age,population',
    ...rows('Aue', ['0-39', '40-79', '80+']),
    ...rows('Celle', ['0-39', '40-79', '80-89', '90+']),
  ];
  const { Aue, Celle } = await byName(
    await country(file('zones.csv', lines)),
    'population { at(year: 2020) }',
  );
  expect([Aue.population.at / 600, Celle.population.at / 620]).toEqual(near([1, 1]));
});

test('a scenario keeps its plans, and a run reuses the steps before a change', async () => {
  const building = (year) => [{ region: 'Rural', newDwellings: path([year, 50]) }];
  const ids = [];
  for (const year of [2027, 2031, 2033])
    ids.push(await server.saveScenario({ ...CANTON, zonePlans: building(year) }));
  const reused = [];
  for (const id of ids)
    reused.push((await server.mutateById('scenarioRun', id, 'run { stepsReused }')).run.stepsReused);
  expect(reused).toEqual([0, 2, 6]);
  const { scenario } = await server.query(
    `{ scenario(id: "${ids[0]}") { byZone zonePlans { region newDwellings { year value } } asInput } }`,
  );
  expect(scenario).toMatchObject({ byZone: true, zonePlans: building(2027) });
  expect(await byName(scenario.asInput, NET)).toEqual(await byName({ basedOn: ids[0] }, NET));
});

test('levels, back-tests and exports work as for the canton', async () => {
  const { levels, breakdown, backtest } = await project(
    { ...CANTON, baseYear: 2022, endYear: 2024 },
    'levels { name } breakdown(levels: ["district"]) { name } backtest(openAge: 0) { overall { mape } byRegion { name } }',
  );
  expect([levels.length, breakdown, backtest.byRegion.length]).toEqual([
    4,
    [{ name: 'North' }, { name: 'South' }],
    6,
  ]);
  expect(backtest.overall.mape).toBeLessThan(3);
  const id = await server.saveScenario(CANTON);
  const csv = await (
    await fetch(`${server.url}/export/pyramids.csv?scenario=${id}&year=2030&region=Oldtown`)
  ).text();
  const { subpopulation } = await project(
    { basedOn: id },
    'subpopulation(region: "Oldtown") { pyramid(year: 2030) { male } }',
  );
  expect(csv).toContain(String(subpopulation.pyramid.male[40]).slice(0, 7));
});

test("the zones of a simulation add up on average, and its whole is the kernel's", async () => {
  const random = {
    ...CANTON,
    fertility: { uncertainty: { phi: 0.9, sigma: 0.1 } },
    migration: { ...CANTON.migration, uncertainty: { phi: 0.5, sigma: 200 } },
  };
  const read = async (assumptions, regions) => {
    const { id } = await startRun(server, { scenarioId: await server.saveScenario(assumptions), paths: 30 });
    await waitForRun(server, id);
    const fields = regions.map(
      (region) =>
        `${region}: distribution(indicator: { kind: POPULATION ${region === 'all' ? '' : `, region: "${region}"`} }) { mean { at(year: 2034) } quantile(p: 0.9) { at(year: 2034) } }`,
    );
    return readForecast(server, id, `${fields.join(' ')} warnings { code }`);
  };
  const { all, North, South, warnings } = await read(random, ['all', 'North', 'South']);
  expect(warnings).toContainEqual({ code: 'REGIONAL_INTERVALS_NARROW' });
  expect((North.mean.at + South.mean.at) / all.mean.at).toBeCloseTo(1, 5);
  expect(North.quantile.at).toBeGreaterThan(North.mean.at);
  expect((await read({ ...random, byZone: false }, ['all'])).all.quantile.at / all.quantile.at).toBeCloseTo(
    1,
    5,
  );
});

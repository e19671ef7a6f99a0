import fc from 'fast-check';
import { ZONES } from '../../../../scripts/invented-figures.ts';
import { SEXES } from '../../../../src/engine/core/sexes.ts';
import { movesOf } from '../../../../src/engine/indicators/common/flows.ts';
import {
  accountsOf,
  zoneFactors,
  zoneKeys,
} from '../../../../src/engine/methods/regions/regional-results.ts';
import { breakdown, subpopulation } from '../../../../src/engine/population/parts.ts';
import { project, stepModel } from '../../../../src/engine/projection/project.ts';
import { builtInAssumptions } from '../../../../src/store/built-in/catalogue.ts';
import { codes, dataOf, errorOf, messageOf, range, sum } from '../../data/toy-data.ts';
import { faultsOf, flow, total } from '../../balance.ts';
import {
  cantonRates,
  groups,
  HIERARCHY,
  inOneCell,
  of,
  swiss,
  swissAssumptions,
  threeZones,
  zones,
} from './toy-canton.ts';

const factors = (projection, kind) => zoneFactors(projection.part, kind).map(({ value }) => value);
const keysAt = (projection, kind, age) =>
  zoneKeys(projection.part, kind, 'NATIONAL', 'FEMALE').map(({ shares }) => shares[age]);
const near = (values, digits = 9) => values.map((value) => expect.closeTo(value, digits));
const moved = (projection, kind, which, year) =>
  movesOf(projection.part, kind)[which].valueAt(projection, year);
const counts = (measure, byZone, year = 2020) =>
  zones(
    measure,
    year,
    Object.fromEntries(Object.entries(byZone).map(([zone, count]) => [zone, inOneCell(count)])),
  );

describe('factors', () => {
  const twoZones = (...more) =>
    dataOf(
      cantonRates(),
      zones('POPULATION', 2019, { A: 100, B: 300 }),
      zones('POPULATION', 2020, { A: 100, B: 300 }),
      more,
    );

  test('are observed over expected events, each raised by 10', () => {
    // A has a quarter of the people, so 1,000 of the 4,000 events are expected there.
    const events = { A: 2000, B: 2000 };
    const projection = swiss(twoZones(counts('EMIGRATION', events), counts('BIRTHS', events)));
    for (const kind of ['EMIGRATION', 'FERTILITY'])
      expect(factors(projection, kind)).toEqual(near([2010 / 1010, 2010 / 3010]));
    expect(zoneFactors(projection.part, 'EMIGRATION')[0]).toMatchObject({
      observedEvents: 2000,
      expectedEvents: expect.closeTo(1000, 9),
      years: [2020],
    });
  });

  test('do not mistake a young population for a fertile one', () => {
    const people = { A: (age) => (age < 50 ? 300 : 0), B: (age) => (age < 50 ? 100 : 900) };
    const data = dataOf(
      cantonRates(),
      zones('POPULATION', 2020, people),
      counts('BIRTHS', { A: 900, B: 300 }),
    );
    expect(factors(swiss(data), 'FERTILITY')).toEqual(near([1, 1]));
  });

  test('stay near 1 for a tiny zone, and are 1 for an empty one or without history', () => {
    const data = dataOf(
      cantonRates(),
      zones('POPULATION', 2020, { A: 1000, B: 0.1, C: 0 }),
      counts('EMIGRATION', { A: 997, B: 3, C: 0 }),
    );
    // The plain ratio for B would be 30.
    expect(factors(swiss(data), 'EMIGRATION')).toEqual(near([0.997, 13 / 10.1, 1], 3));
    expect(factors(swiss(data), 'FERTILITY')).toEqual([1, 1, 1]);
    expect(messageOf(swiss(data), 'NO_REGIONAL_HISTORY')).toContain('BIRTHS');
  });

  test('are capped and reported where the events are out of all proportion to the people', () => {
    const people = zones('POPULATION', 2020, { A: 1000, B: 0.01 });
    const projection = swiss(dataOf(cantonRates(), people, counts('EMIGRATION', { A: 9000, B: 900 })));
    expect(factors(projection, 'EMIGRATION')[1]).toBe(20);
    expect(messageOf(projection, 'UNUSUAL_FACTOR')).toMatch(/EMIGRATION.*"B"/);
  });

  test('read no year after the base year, unless a window asks for it', () => {
    const data = twoZones(counts('BIRTHS', { A: 2000, B: 2000 }, 2021));
    expect(factors(swiss(data), 'FERTILITY')).toEqual([1, 1]);
    expect(
      factors(swiss(data, { regionalHistory: { fromYear: 2021, toYear: 2021 } }), 'FERTILITY')[0],
    ).toBeCloseTo(2010 / 1010, 9);
    expect(errorOf(() => swiss(data, { regionalHistory: { fromYear: 1990, toYear: 1999 } }))).toMatchObject({
      field: ['regionalHistory'],
      message: expect.stringContaining('2021'),
    });
  });

  test('leave out a year that lacks a zone, rather than read it as zero', () => {
    const projection = swiss(twoZones(counts('BIRTHS', { A: 500 })));
    expect(factors(projection, 'FERTILITY')).toEqual([1, 1]);
    expect(messageOf(projection, 'HISTORY_INCOMPLETE')).toContain('absent for "B"');
  });

  test('recover those that the invented history was drawn with', () => {
    const { part } = project(builtInAssumptions('demo-canton-reference'));
    for (const [kind, trait] of [
      ['FERTILITY', 'fertility'],
      ['EMIGRATION', 'leaving'],
      ['INTERCANTONAL_EMIGRATION', 'leaving'],
    ]) {
      zoneFactors(part, kind).forEach(({ value, expectedEvents }, zone) => {
        // Three standard errors of a Poisson count.
        expect(Math.abs(value - ZONES[zone][trait])).toBeLessThan(
          3 * Math.sqrt(ZONES[zone][trait] / expectedEvents),
        );
      });
    }
  });

  test('can be overridden for a zone or a region, the later entry winning', () => {
    const regionalFactors = [
      { region: 'East', kind: 'EMIGRATION', value: 2 },
      { region: 'B', kind: 'EMIGRATION', value: 0.5 },
    ];
    const [plain, changed] = [swiss(threeZones()), swiss(threeZones(), { regionalFactors })];
    expect(zoneFactors(changed.part, 'EMIGRATION').map(({ value, estimated }) => [value, estimated])).toEqual(
      [
        [2, 1],
        [0.5, 1],
        [1, 1],
      ],
    );
    const leaving = (projection) => accountsOf(of(projection, 'B').part, 2021).emigration[50];
    // 200 of each nationality leave abroad at 4% and 1%, and for other cantons at 2%.
    expect([leaving(plain), leaving(changed)]).toEqual(near([10 + 8, 5 + 8]));
    expect(
      errorOf(() => swiss(threeZones(), { regionalFactors: [{ region: 'X', kind: 'FERTILITY', value: 1 }] })),
    ).toMatchObject({ code: 'NOT_FOUND', field: ['regionalFactors', '0', 'region'] });
  });
});

describe('keys', () => {
  const data = threeZones(counts('IMMIGRATION', { A: 200, B: 790, C: 0 }));
  // Each zone's share of all 990 national arrivals, drawn towards its share of the people.
  const overall = [200 + 3000 / 401, 790 + 1000 / 401, 10 / 401].map((count) => count / 1000);

  test("are a cell's own shares where it has arrivals, and lean on the zone's other cells where it has none", () => {
    const projection = swiss(data);
    expect(keysAt(projection, 'INTERNATIONAL', 30)).toEqual(
      near([200, 790, 0].map((count, zone) => (count + 10 * overall[zone]) / 1000)),
    );
    expect(keysAt(projection, 'INTERNATIONAL', 80)).toEqual(near(overall));
    expect(keysAt(projection, 'INTERCANTONAL', 30)).toEqual(near([300 / 401, 100 / 401, 1 / 401]));
  });

  test('of a net figure that sums to zero stay between 0 and 1', () => {
    const projection = swiss(threeZones(counts('INTERCANTONAL_NET_MIGRATION', { A: -990, B: 990, C: 0 })));
    expect(keysAt(projection, 'INTERCANTONAL', 30)).toEqual(near([0, 1, 0], 3));
  });

  test('can be overridden within some ages, and the other zones share the rest', () => {
    const regionalKeys = [{ region: 'C', kind: 'INTERCANTONAL', share: 0.2, fromAge: 30, toAge: 39 }];
    const projection = swiss(data, { regionalKeys });
    expect(keysAt(projection, 'INTERCANTONAL', 30)).toEqual(near([0.6, 0.2, 0.2]));
    expect(keysAt(projection, 'INTERCANTONAL', 40)[2]).toBeCloseTo(1 / 401, 12);
    expect(moved(of(projection, 'C'), 'INTERCANTONAL', 'arrivals', 2021)).toBeCloseTo(
      40 * (10 * 0.2 + 91 / 401),
      9,
    );
  });

  test.each([
    [0.7, 0.7],
    [0.3, 0.3],
  ])('of %d and %d for the two districts are refused', (east, west) => {
    const regionalKeys = [
      { region: 'East', kind: 'INTERNATIONAL', share: east },
      { region: 'West', kind: 'INTERNATIONAL', share: west },
    ];
    expect(errorOf(() => swiss(data, { regionalKeys }))).toMatchObject({
      field: ['regionalKeys'],
      message: expect.stringContaining('must sum to 1'),
    });
  });
});

describe('moves within the canton', () => {
  const history = (arrivals) =>
    threeZones(
      counts('INTERNAL_EMIGRATION', { A: 30, B: 10, C: 0 }),
      counts('INTERNAL_IMMIGRATION', arrivals),
    );

  test('carry people from zone to zone, and can be switched off', () => {
    const data = history({ A: 10, B: 30, C: 0 });
    const projection = swiss(data);
    // After shrinkage the zones send 29.995, 9.994 and 0.098, and A's key is 0.26993.
    expect(moved(projection, 'INTERNAL', 'departures', 2021)).toBeCloseTo(40.087, 3);
    expect(moved(of(projection, 'A'), 'INTERNAL', 'net', 2021)).toBeCloseTo(0.26993 * 40.087 - 29.995, 2);
    expect(codes(projection)).not.toContain('INTERNAL_MOVES_UNBALANCED');
    expect(moved(swiss(data, { internalMoves: false }), 'INTERNAL', 'departures', 2021)).toBe(0);
  });

  test('sum to zero even from unbalanced input, which is reported', () => {
    const projection = swiss(history({ A: 10, B: 45, C: 0 }));
    expect(messageOf(projection, 'INTERNAL_MOVES_UNBALANCED')).toContain(
      '55 arrivals and 40 departures in 2020',
    );
    expect(moved(projection, 'INTERNAL', 'net', 2025)).toBeCloseTo(0, 9);
  });
});

describe('parts', () => {
  const projection = swiss(threeZones());
  const sizes = (choice) =>
    breakdown(projection, choice).map((part) => [part.name, total(part.projection, 2020)]);

  test('a breakdown gives zones, a level, a crossing of levels, or nationalities', () => {
    expect(sizes({})).toEqual([
      ['A', 121_200],
      ['B', 40_400],
      ['C', 404],
    ]);
    expect(sizes({ levels: ['type'] })).toEqual([
      ['Town', 121_200],
      ['Country', 40_804],
    ]);
    expect(sizes({ levels: ['district', 'type'] }).map(([name]) => name)).toEqual([
      'East / Town',
      'East / Country',
      'West / Country',
    ]);
    expect(sizes({ byNationality: true })).toEqual([
      ['NATIONAL', 81_002],
      ['FOREIGN', 81_002],
    ]);
  });

  test('a subpopulation of a subpopulation is their crossing', () => {
    expect(total(of(of(projection, 'East'), 'Country', 'FOREIGN'), 2020)).toBe(20_200);
    expect(errorOf(() => of(of(projection, 'West'), 'Town')).message).toContain('no zone in common');
  });

  test('a name that means two things needs its level, and zones outside the table still add up', () => {
    const hierarchy = { levels: ['district'], zones: ['A', 'B'].map((name) => ({ name, regions: ['A'] })) };
    const named = swiss({ ...threeZones(), hierarchy });
    expect(errorOf(() => of(named, 'A')).field).toEqual(['level']);
    expect(total(subpopulation(named, { region: 'A', level: 'district' }), 2020)).toBe(161_600);
    expect(breakdown(named, { levels: ['district'] }).map(({ name }) => name)).toEqual(['A', '(unassigned)']);
    expect(messageOf(named, 'ZONES_UNASSIGNED')).toContain('"C"');
  });

  test('unknown names list the known ones, and another method is refused', () => {
    expect(errorOf(() => of(projection, 'Nowhere')).message).toContain('district: "East", "West"');
    expect(errorOf(() => breakdown(projection, { levels: ['county'] })).field).toEqual(['levels', '0']);
    expect(
      errorOf(() => of(swiss(threeZones(), { method: 'LESLIE', migration: null }), 'A')).message,
    ).toContain('SWISS');
  });

  test('a small population is warned about, and a large one is not', () => {
    expect(messageOf(of(projection, 'C'), 'SMALL_POPULATION')).toContain('404 people');
    expect(messageOf(projection, 'SMALL_ZONES')).toContain('"C"');
    expect(codes(of(projection, 'East')).filter((code) => code.startsWith('SMALL'))).toEqual([]);
  });

  test("zones that differ from the canton's own population are reported, and scaled when held to it", () => {
    const data = threeZones(groups('POPULATION', 2020, () => 802));
    expect(messageOf(swiss(data), 'ZONES_DIFFER_FROM_CANTON')).toContain(
      '162004 people and the canton 324008',
    );
    expect(total(of(swiss(data, { holdToCanton: true }), 'C'), 2020)).toBeCloseTo(808, 9);
  });

  test("each regional setting changes the first step's inputs", () => {
    const data = threeZones(counts('INTERNAL_EMIGRATION', { A: 30, B: 10, C: 0 }));
    const settings = [
      {},
      { holdToCanton: true },
      { internalMoves: false },
      { regionalFactors: [{ region: 'A', kind: 'FERTILITY', value: 2 }] },
      { regionalKeys: [{ region: 'A', kind: 'INTERNAL', share: 0.5 }] },
    ];
    const inputs = settings.map((options) => stepModel(swissAssumptions(data, options)).inputs(2021).join());
    expect(new Set(inputs).size).toBe(settings.length);
  });

  test('too many zones times years are refused before any is projected', () => {
    const many = dataOf(
      cantonRates(),
      zones('POPULATION', 2020, Object.fromEntries(range(1, 250).map((zone) => [zone, 1]))),
    );
    expect(errorOf(() => swiss(many, { endYear: 2320 }))).toMatchObject({
      code: 'LIMIT_EXCEEDED',
      field: ['endYear'],
    });
  });
});

describe('for any canton', () => {
  const byCell = (max) =>
    fc
      .array(
        fc.oneof(
          fc.constantFrom(0, max),
          fc.integer({ min: 0, max: 1000 }).map((share) => (share * max) / 1000),
        ),
        { minLength: 1, maxLength: 5 },
      )
      .map(
        (pattern) => (age, sex, nationality) =>
          pattern[(age + sex.length + nationality.length) % pattern.length],
      );
  const byZone = (max) => fc.record({ A: byCell(max), B: byCell(max), C: byCell(max / 100) });
  const HISTORY = [
    'BIRTHS',
    'EMIGRATION',
    'IMMIGRATION',
    'INTERCANTONAL_NET_MIGRATION',
    'INTERNAL_EMIGRATION',
    'INTERNAL_IMMIGRATION',
  ];
  const cantons = fc.record({
    people: byZone(1000),
    history: fc.array(byZone(200), { minLength: HISTORY.length, maxLength: HISTORY.length }),
    rates: fc.record({
      DEATH_PROBABILITY: fc.oneof(byCell(1), byCell(0.05)),
      EMIGRATION_RATE: fc.oneof(byCell(1), byCell(0.05)),
      NATURALISATION_RATE: byCell(1),
      IMMIGRATION: byCell(50),
      INTERCANTONAL_NET_MIGRATION: byCell(60).map(
        (gain) =>
          (...cell) =>
            gain(...cell) - 30,
      ),
    }),
    options: fc.record({
      endYear: fc.constant(2023),
      intercantonalMoves: fc.constantFrom('RATES', 'NET'),
      migration: fc.constantFrom({ observed: true }, { net: [{ year: 2020, value: -500 }] }, null),
      fertility: fc.constantFrom({}, { totalFertilityRate: [{ year: 2020, value: 2 }] }),
    }),
  });
  const divided = ({ people, history, rates }) => ({
    ...dataOf(
      cantonRates(rates),
      zones('POPULATION', 2020, people),
      HISTORY.map((measure, index) => zones(measure, 2020, history[index])),
    ),
    hierarchy: HIERARCHY,
  });
  const check = (property) => fc.assert(fc.property(cantons, property), { seed: 20_201_028, numRuns: 25 });
  const largestGap = (a, b) => Math.max(...a.map((value, age) => Math.abs(value - b[age])));
  const ages = (projection) => SEXES.flatMap((sex) => [...projection.population(2023)[sex]]);

  test('parts add up to the whole, the accounts balance in every cell, and nothing is negative', () => {
    check((canton) => {
      const whole = swiss(divided(canton), canton.options);
      const parts = breakdown(whole, { levels: ['zone'], byNationality: true }).map(
        ({ projection }) => projection,
      );
      expect([whole, of(whole, 'Country'), ...parts].flatMap((part) => faultsOf(part))).toEqual([]);
      const added = parts.map(ages).reduce((sums, own) => sums.map((value, age) => value + own[age]));
      expect(largestGap(added, ages(whole))).toBeLessThan(1e-8);
      const net = (part) => flow(part, 'immigration', 2023) - flow(part, 'emigration', 2023);
      expect(sum(parts.map(net))).toBeCloseTo(net(whole), 7);
      for (const { part } of parts) {
        for (const sex of SEXES) {
          const { opening, births, deaths, immigration, emigration, naturalisations, closing } = accountsOf(
            part,
            2023,
            sex,
          );
          const booked = opening.map(
            (count, age) =>
              count + births[age] - deaths[age] + immigration[age] - emigration[age] + naturalisations[age],
          );
          expect(largestGap(booked, closing)).toBeLessThan(1e-8);
          expect(Math.min(...deaths, ...immigration, ...emigration, ...closing)).toBeGreaterThanOrEqual(0);
        }
      }
    });
  });

  test("held to the canton, the zones sum to the canton's own projection in every cell", () => {
    check((canton) => {
      const people = groups('POPULATION', 2020, (...cell) =>
        sum(Object.values(canton.people).map((zone) => zone(...cell))),
      );
      const alone = swiss(dataOf(cantonRates(canton.rates), people), canton.options);
      const held = swiss(divided(canton), { ...canton.options, holdToCanton: true });
      for (const nationality of ['NATIONAL', 'FOREIGN']) {
        expect(
          largestGap(ages(of(held, null, nationality)), ages(of(alone, null, nationality))),
        ).toBeLessThan(1e-8);
      }
    });
  });
});

test("zones' own rates are reported beside the canton's, and refused without them", () => {
  const own = zones('EMIGRATION_RATE', 2021, { A: 0.1, B: 0.1, C: 0.1 });
  expect(messageOf(swiss(threeZones(own)), 'MEASURE_NOT_READ')).toContain('EMIGRATION_RATE');
  const alone = dataOf(cantonRates({ EMIGRATION_RATE: null }), zones('POPULATION', 2020, { A: 1 }), own);
  expect(errorOf(() => swiss(alone)).message).toContain('only by zone');
});

test('another method says that it leaves out the moves between cantons', () => {
  expect(
    messageOf(swiss(threeZones(), { method: 'DESTATIS', migration: null }), 'MEASURE_NOT_READ'),
  ).toContain('SWISS');
});

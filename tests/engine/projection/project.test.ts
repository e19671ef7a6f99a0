import fc from 'fast-check';
import { chooseIndicator } from '../../../src/engine/indicators/choose-indicator.ts';
import { overrideSettings } from '../../../src/engine/projection/assumptions.ts';
import { stepModel } from '../../../src/engine/projection/project.ts';
import {
  bothSexes,
  codes,
  dataOf,
  errorOf,
  fertility,
  lifeTables,
  messageOf,
  people,
  range,
  sum,
  table,
  toyAssumptions,
  toyProjection,
  toyQ,
} from '../data/toy-data.ts';
import { faultsOf, flow, total } from '../balance.ts';

const METHODS = ['DESTATIS', 'LESLIE', 'SWISS'];
const OBSERVED = { observed: true };
const flows = (arriving, leaving) => [
  bothSexes('IMMIGRATION', 2020, arriving),
  bothSexes('EMIGRATION', 2020, leaving),
];
const aged = (wanted, count) => (age) => (age === wanted ? count : 0);
const data = dataOf(people(2020), lifeTables(2020), fertility(2020), flows(aged(25, 40), aged(30, 10)));
const value = (projection, input, year) => chooseIndicator(input).valueAt(projection, year);

describe.each(METHODS)('%s', (method) => {
  const run = (options = {}, dataset = data) =>
    toyProjection(dataset, { method, migration: OBSERVED, ...options });

  test('stocks and flows balance, nothing is negative and pyramids sum to totals, whatever the input', () => {
    // A short random pattern, repeated over the ages, often holds the extremes.
    const byAge = (max) =>
      fc
        .array(fc.oneof(fc.constantFrom(0, max), fc.double({ min: 0, max, noNaN: true })), {
          minLength: 1,
          maxLength: 7,
        })
        .map((pattern) => (age, sex) => pattern[(age + (sex === 'MALE' ? 1 : 0)) % pattern.length]);
    const adjustment = fc.record({
      target: fc.constantFrom('MORTALITY', 'FERTILITY', 'IMMIGRATION', 'EMIGRATION'),
      factor: fc.constantFrom(0, 0.5, 3, 1000),
      fromYear: fc.integer({ min: 2020, max: 2024 }),
      toAge: fc.integer({ min: 0, max: 120 }),
    });
    const input = fc.record({
      stock: byAge(1e6),
      q: fc.oneof(byAge(1), byAge(0.02)),
      f: byAge(0.3),
      arriving: byAge(1e4),
      leaving: fc.oneof(byAge(1e6), byAge(100)),
      adjustments: fc.array(adjustment, { maxLength: 3 }),
      grouping: fc.record({
        groupWidth: fc.integer({ min: 1, max: 30 }),
        openAge: fc.integer({ min: 0, max: 120 }),
      }),
    });
    fc.assert(
      fc.property(input, ({ stock, q, f, arriving, leaving, adjustments, grouping }) => {
        const births = table('FERTILITY_RATE', 2020, 'FEMALE', f, { ages: range(15, 49) });
        const random = dataOf(people(2020, stock), lifeTables(2020, q), births, flows(arriving, leaving));
        expect(faultsOf(run({ endYear: 2025, adjustments }, random), grouping)).toEqual([]);
      }),
      { seed: 20_201_028, numRuns: 40 },
    );
  });

  test('a closed population changes by births and deaths alone', () => {
    const closed = run({ migration: null });
    expect(value(closed, { kind: 'NET_MIGRATION' }, 2025)).toBe(0);
    expect(total(closed, 2025) - total(closed, 2024)).toBeCloseTo(
      flow(closed, 'births', 2025) - flow(closed, 'deaths', 2025),
      6,
    );
  });

  test('without women there are no births', () => {
    const men = people(2020, (_, sex) => (sex === 'MALE' ? 100 : 0));
    const projection = run({ migration: null }, dataOf(men, lifeTables(2020), fertility(2020)));
    expect(flow(projection, 'births', 2021)).toBe(0);
    expect(value(projection, { kind: 'MEDIAN_AGE', sex: 'FEMALE' }, 2030)).toBeNull();
    expect(value(projection, { kind: 'TOTAL_FERTILITY_RATE' }, 2030)).toBeCloseTo(1.6, 12);
  });

  test('nobody at all gives a projection, with null for its ratios', () => {
    const empty = run(
      { migration: null },
      dataOf(
        people(2020, () => 0),
        lifeTables(2020),
        fertility(2020),
      ),
    );
    expect(total(empty, 2030)).toBe(0);
    expect(value(empty, { kind: 'OLD_AGE_DEPENDENCY' }, 2030)).toBeNull();
    expect(value(empty, { kind: 'MEDIAN_AGE' }, 2030)).toBeNull();
  });

  test('more emigrants than people are capped and reported, and the capped figure is the one shown', () => {
    const immortal = lifeTables(2020, (age) => (age < 60 ? 0 : toyQ(age)));
    const exodus = dataOf(
      people(2020, aged(49, 100)),
      immortal,
      fertility(2020),
      flows(() => 0, aged(50, 250)),
    );
    const projection = run({ endYear: 2021 }, exodus);
    expect(total(projection, 2021)).toBe(0);
    expect(flow(projection, 'emigration', 2021)).toBeCloseTo(200, 9);
    expect(messageOf(projection, 'EMIGRATION_CAPPED')).toMatch(/in 2021.*by 300 persons/);
    expect(faultsOf(projection)).toEqual([]);
    expect(codes(run())).not.toContain('EMIGRATION_CAPPED');
  });

  test('a q of exactly 1 leaves no survivors, and none below zero', () => {
    const fatal = lifeTables(2020, (age) => (age >= 60 ? 1 : 0));
    const projection = run(
      {},
      dataOf(
        people(2020),
        fatal,
        fertility(2020),
        flows(
          () => 0,
          () => 1,
        ),
      ),
    );
    expect(value(projection, { kind: 'POPULATION', fromAge: 62 }, 2022)).toBe(0);
    expect(faultsOf(projection)).toEqual([]);
  });

  test('an open age group keeps its total, and a missing cell is named', () => {
    const open = people(2020, () => 100, { ages: range(0, 85) });
    const start = run({ migration: null }, dataOf(open, lifeTables(2020), fertility(2020)));
    expect(value(start, { kind: 'POPULATION', fromAge: 85 }, 2020)).toBeCloseTo(200, 9);
    const gap = dataOf(
      people(2020, (age) => (age === 7 ? NaN : 1)),
      lifeTables(2020),
      fertility(2020),
    );
    expect(errorOf(() => run({ migration: null }, gap))).toMatchObject({
      field: ['baseYear'],
      message: expect.stringContaining('missing at age 7'),
    });
  });

  test('a longer horizon leaves the earlier years as they were, and none at all gives the start', () => {
    expect(run({ endYear: 2060 }).population(2030)).toEqual(run().population(2030));
    expect(total(run({ endYear: 2020 }), 2020)).toBeCloseTo(
      2 * sum(range(0, 100).map((age) => 1000 - 9 * age)),
      6,
    );
  });

  test('an adjustment multiplies its target within its years and sex, and nowhere else', () => {
    const shock = { target: 'IMMIGRATION', factor: 0.9, fromYear: 2022, toYear: 2023, sex: 'MALE' };
    const projection = run({ adjustments: [shock, { ...shock, factor: 0.5, fromYear: 2023 }] });
    const arrivals = (sex) => range(2021, 2024).map((year) => projection.flow('immigration', year, sex));
    expect(arrivals('MALE')).toEqual([40, 36, 18, 40]);
    expect(arrivals('FEMALE')).toEqual([40, 40, 40, 40]);
  });

  test('an adjustment keeps to its ages, both ends included', () => {
    const halved = run({ adjustments: [{ target: 'FERTILITY', factor: 0.5, fromAge: 30, toAge: 34 }] });
    expect(value(halved, { kind: 'TOTAL_FERTILITY_RATE' }, 2025)).toBeCloseTo(1.6 - 5 * 0.04, 12);
    const doubled = run({ adjustments: [{ target: 'MORTALITY', factor: 2, fromAge: 50 }] });
    const qx = doubled.rates(2025).mortality.MALE;
    expect([qx[49], qx[50]]).toEqual([toyQ(49), 2 * toyQ(50)]);
    expect(Math.max(...qx)).toBe(1);
    expect(flow(doubled, 'deaths', 2021)).toBeGreaterThan(1.4 * flow(run(), 'deaths', 2021));
  });

  test('an adjustment with nothing to multiply is reported', () => {
    const idle = run({ migration: null, adjustments: [{ target: 'EMIGRATION', factor: 2 }] });
    expect(messageOf(idle, 'ADJUSTMENT_WITHOUT_EFFECT')).toContain('EMIGRATION');
  });

  test("a step's inputs change from the year of a shock on, and not before", () => {
    const inputs = (adjustments, year) =>
      stepModel(toyAssumptions(data, { method, migration: OBSERVED, adjustments })).inputs(year);
    for (const target of ['MORTALITY', 'FERTILITY', 'IMMIGRATION', 'EMIGRATION']) {
      const shock = [{ target, factor: 1.1, fromYear: 2025 }];
      expect(inputs(shock, 2024)).toEqual(inputs([], 2024));
      expect(inputs(shock, 2026)).not.toEqual(inputs([], 2026));
    }
  });

  test('growth beyond all bounds is refused', () => {
    const adjustments = range(1, 100).map(() => ({ target: 'FERTILITY', factor: 1000 }));
    expect(errorOf(() => run({ adjustments }))).toMatchObject({
      code: 'INVALID_INPUT',
      field: ['adjustments'],
    });
  });
});

describe('settings', () => {
  const base = {
    baseYear: 2020,
    endYear: 2030,
    method: 'SWISS',
    adjustments: [{ target: 'FERTILITY', factor: 2 }],
    holdToCanton: true,
  };
  const adjust = (fields) => ({ adjustments: [{ target: 'FERTILITY', factor: 1, ...fields }] });

  test('null restores a default, and keeps what has none', () => {
    const nulls = { baseYear: null, endYear: null, method: null, adjustments: null, holdToCanton: null };
    expect(overrideSettings(base, nulls)).toEqual({
      baseYear: 2020,
      endYear: 2030,
      method: 'SWISS',
      adjustments: [],
    });
  });

  test.each([
    [{ endYear: 2019 }, 'INVALID_INPUT', 'endYear'],
    [{ endYear: 2321 }, 'LIMIT_EXCEEDED', 'endYear'],
    [adjust({ factor: -1 }), 'INVALID_INPUT', 'adjustments.0.factor'],
    [adjust({ factor: Infinity }), 'INVALID_INPUT', 'adjustments.0.factor'],
    [adjust({ fromAge: 40, toAge: 30 }), 'INVALID_INPUT', 'adjustments.0.fromAge'],
    [adjust({ fromYear: 2030, toYear: 2025 }), 'INVALID_INPUT', 'adjustments.0.fromYear'],
    [adjust({ sex: 'MALE' }), 'INVALID_INPUT', 'adjustments.0.sex'],
    [{ regionalHistory: { fromYear: 2020, toYear: 2010 } }, 'INVALID_INPUT', 'regionalHistory.fromYear'],
    [
      { regionalFactors: [{ region: 'A', kind: 'FERTILITY', value: 110 }] },
      'INVALID_INPUT',
      'regionalFactors.0.value',
    ],
    [
      { regionalKeys: [{ region: 'A', kind: 'INTERNAL', share: 2 }] },
      'INVALID_INPUT',
      'regionalKeys.0.share',
    ],
  ])('%j is refused', (overrides, code, field) => {
    expect(errorOf(() => overrideSettings(base, overrides))).toMatchObject({ code, field: field.split('.') });
  });

  test('another method says that it ignores the regional settings', () => {
    expect(messageOf(toyProjection(data, { holdToCanton: true }), 'SETTING_WITHOUT_EFFECT')).toContain(
      'holdToCanton',
    );
  });
});

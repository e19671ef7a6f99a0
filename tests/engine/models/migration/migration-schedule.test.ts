import { totalOf } from '../../../../src/engine/core/rates.ts';
import { changeSpec } from '../../../../src/engine/models/common/change-spec.ts';
import { MIGRATION, migrationSchedule } from '../../../../src/engine/models/migration/migration.ts';
import {
  bothSexes,
  codes,
  dataOf,
  errorOf,
  fertility,
  lifeTables,
  people,
  range,
  sum,
  toyProjection,
} from '../../data/toy-data.ts';

const resolve = (spec, ...tables) => migrationSchedule({ spec, data: dataOf(...tables) }, 2020);
const atAge = (measure, year, wanted, count) =>
  bothSexes(measure, year, (age) => (age === wanted ? count : 0));
const flows = (year, age) => [atAge('IMMIGRATION', year, age, 50), atAge('EMIGRATION', year, 60, 10)];
const constant = (value) => [{ year: 2021, value }];

test('departures are the base flow, and arrivals the base flow plus the net figure', () => {
  const { immigration, emigration, isGross } = resolve(
    { baseFlow: 600, net: constant(200) },
    flows(2020, 25),
  ).at(2030);
  expect([immigration.MALE[25], emigration.MALE[60], isGross]).toEqual([400, 300, true]);
});

test('a net loss beyond the base flow raises the departures, with a warning', () => {
  const schedule = resolve({ baseFlow: 100, net: constant(-300) }, flows(2020, 25));
  expect([totalOf(schedule.at(2021).immigration), totalOf(schedule.at(2021).emigration)]).toEqual([0, 300]);
  expect(codes(schedule)).toEqual(['BASE_FLOW_RAISED']);
});

test("a profile is the mean of its window's years, less the excluded ones", () => {
  const profile = { fromYear: 2014, toYear: 2016, excludeYears: [2015] };
  const years = [flows(2013, 13), flows(2014, 14), flows(2015, 15), flows(2016, 16)];
  expect([...resolve({ profile }, years).at(2021).immigration.MALE.slice(13, 17)]).toEqual([0, 25, 0, 25]);
  expect(errorOf(() => resolve({ profile }, flows(2019, 1)))).toMatchObject({
    field: ['profile'],
    message: expect.stringContaining('2019'),
  });
});

test('in a net profile, gains and losses at one age cancel', () => {
  const years = [atAge('NET_MIGRATION', 2019, 30, 10), atAge('NET_MIGRATION', 2020, 30, -4)];
  const profile = { fromYear: 2019, toYear: 2020 };
  const { immigration, emigration, isGross } = resolve({ profile }, years).at(2021);
  expect([immigration.MALE[30], emigration.MALE[30], isGross]).toEqual([3, 0, false]);
  expect(resolve({ profile, net: constant(-8) }, years).at(2021).emigration.MALE[30]).toBe(4);
});

describe('the standard profile', () => {
  test('spreads a net path where the dataset has no migration', () => {
    const schedule = resolve({ net: constant(1000) });
    const { MALE } = schedule.at(2021).immigration;
    expect(sum(MALE)).toBeCloseTo(500, 9);
    // Rogers and Castro's curve peaks at 20 + ln(4)/0.4; its rates at 0 and 20 are 0.023 and 0.02778.
    expect(MALE.indexOf(Math.max(...MALE))).toBe(23);
    expect(MALE[20] / MALE[0]).toBeCloseTo(0.02778 / 0.023, 3);
    expect(codes(schedule)).toEqual(['STANDARD_MIGRATION_PROFILE', 'NET_WITHOUT_BASE_FLOW']);
  });

  test('and where it has arrivals only', () => {
    const schedule = resolve({ net: constant(100) }, atAge('IMMIGRATION', 2020, 25, 50));
    expect(totalOf(schedule.at(2021).immigration)).toBeCloseTo(100, 10);
    expect(codes(schedule)).toEqual(['STANDARD_MIGRATION_PROFILE', 'NET_WITHOUT_BASE_FLOW']);
  });

  test('spreads a published total and an open group, keeping each', () => {
    const read = (ages) =>
      resolve(
        { observed: true },
        bothSexes('NET_MIGRATION', 2021, () => -70, { ages, lastIsOpen: true }),
      ).at(2021).emigration.MALE;
    expect(sum(read([0]))).toBeCloseTo(70, 9);
    expect(sum(read([0, 20, 65]).slice(65))).toBeCloseTo(70, 9);
    expect(read([0, 20, 65])[65]).toBeLessThan(7);
  });
});

test("five-year periods are split into years that keep each period's total", () => {
  const period = (fromYear, total) =>
    bothSexes('NET_MIGRATION', fromYear + 2, () => total, {
      ages: [30],
      period: { fromYear, toYear: fromYear + 4 },
    });
  const schedule = resolve({ observed: true }, period(2021, 150), period(2026, 400), period(2031, 650));
  range(2021, 2035).forEach((year) =>
    expect(schedule.at(year).immigration.MALE[30]).toBeCloseTo(10 * (year - 2020), 9),
  );
});

test('arrivals without departures, and no migration at all, are named', () => {
  expect(errorOf(() => resolve({ observed: true }, atAge('IMMIGRATION', 2020, 1, 1))).message).toMatch(
    /no EMIGRATION/,
  );
  expect(errorOf(() => resolve({ observed: true })).message).toMatch(/no migration.*give net/);
});

test('a net path is linear between its points, and alone gives no gross flows', () => {
  const net = [
    { year: 2020, value: 100 },
    { year: 2030, value: -100 },
  ];
  const { at } = resolve({ net }, flows(2020, 25));
  expect([at(2022).immigration.MALE[25], at(2022).emigration.MALE[60]]).toEqual([30, 0]);
  expect([at(2050).immigration.MALE[25], at(2050).emigration.MALE[60]]).toEqual([0, 50]);
  expect(at(2022).isGross).toBe(false);
});

test('a base flow without net migration still changes the age structure', () => {
  const { immigration, emigration } = resolve({ baseFlow: 80 }, flows(2020, 25)).at(2021);
  expect([immigration.FEMALE[25], emigration.FEMALE[60]]).toEqual([40, 40]);
});

test('observed flows are taken year by year, the last known year held', () => {
  const { at } = resolve({ observed: true }, flows(2021, 21), flows(2022, 22));
  expect([2021, 2022, 2060].map((year) => at(year).immigration.MALE.indexOf(50))).toEqual([21, 22, 22]);
});

test('a blend mixes each flow, and is gross only if both parts are', () => {
  const data = dataOf(flows(2020, 25));
  const blend = (spec) => {
    const own = { spec: { baseFlow: 600, net: constant(200) }, data };
    return migrationSchedule({ ...own, blend: { other: { spec, data }, weight: 0.25 } }, 2020).at(2030);
  };
  const { immigration, emigration, isGross } = blend({ baseFlow: 200, net: constant(-200) });
  expect([totalOf(immigration), totalOf(emigration), isGross]).toEqual([600, 500, true]);
  expect(blend({ net: constant(0) }).isGross).toBe(false);
});

test('observed and a path displace each other, and cannot be given together', () => {
  const path = { baseFlow: 10, net: constant(5) };
  expect(changeSpec(MIGRATION, path, { observed: true })).toEqual({ observed: true });
  expect(changeSpec(MIGRATION, { observed: true }, path)).toEqual(path);
  expect(errorOf(() => changeSpec(MIGRATION, {}, { ...path, observed: true })).field).toEqual(['observed']);
});

test('an uncertainty that gives no sigma, and no window to fit one, is refused at once', () => {
  const spec = { net: constant(10), uncertainty: { phi: 0.5 } };
  expect(errorOf(() => resolve(spec, flows(2020, 25))).field[0]).toBe('uncertainty');
});

test('a projection blames a profile of nobody on the profile', () => {
  const data = dataOf(
    people(2020),
    lifeTables(2020),
    fertility(2020),
    bothSexes('NET_MIGRATION', 2020, () => 0),
  );
  const migration = { net: [{ year: 2021, value: 500 }] };
  expect(errorOf(() => toyProjection(data, { migration })).field).toEqual(['migration', 'profile']);
});

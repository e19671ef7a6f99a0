import { chooseIndicator } from '../../../../src/engine/indicators/choose-indicator.ts';
import { hasGrossFlows, movesOf } from '../../../../src/engine/indicators/common/flows.ts';
import { project } from '../../../../src/engine/projection/project.ts';
import { builtInAssumptions } from '../../../../src/store/built-in/catalogue.ts';
import { codes, dataOf, errorOf, messageOf, range } from '../../data/toy-data.ts';
import { faultsOf, flow, total } from '../../balance.ts';
import { cantonRates, groups, of, swiss, swissAssumptions, threeZones } from './toy-canton.ts';

const value = (projection, input, year) => chooseIndicator(input).valueAt(projection, year);
const moves = (projection, kind, year) =>
  Object.values(movesOf(projection.part, kind)).map(({ valueAt }) => valueAt(projection, year));

describe('a SWISS step, calculated by hand', () => {
  const cells = (values) => (age, sex, nationality) => values[`${nationality[0]}${sex[0]}${age}`];
  const data = dataOf(
    groups('POPULATION', 2020, cells({ FF29: 1000, NF29: 2000, NM99: 10, NM100: 20 })),
    cantonRates({
      DEATH_PROBABILITY: cells({ FF30: 0.02, NF30: 0.01, NM0: 0.03, FM0: 0.03, NM100: 0.5 }),
      FERTILITY_RATE: cells({ FF30: 0.2, NF30: 0.1 }),
      NATURALISATION_RATE: cells({ FF30: 0.1, FM0: 0.1 }),
      EMIGRATION_RATE: cells({ FF30: 0.05, NF30: 0.01, NM0: 0.01 }),
      INTERCANTONAL_EMIGRATION_RATE: cells({ FF30: 0.03, NF30: 0.02 }),
      IMMIGRATION: cells({ FF30: 100, NF30: 10, NM0: 5 }),
      INTERCANTONAL_IMMIGRATION: cells({ FF30: 20, NF30: 30 }),
    }),
  );
  const whole = swiss(data, { endYear: 2021 });
  const [national, foreign] = [of(whole, null, 'NATIONAL'), of(whole, null, 'FOREIGN')];

  test('movers and the newly naturalised bear half of the risk of dying', () => {
    // 1000 * (0.98 - 0.18 * 0.99) + 120 * 0.99, and 2000 * (0.99 - 0.03 * 0.995) + (40 + 100) * 0.995
    expect(foreign.population(2021).FEMALE[30]).toBeCloseTo(920.6, 9);
    expect(national.population(2021).FEMALE[30]).toBeCloseTo(2059.6, 9);
    expect([national, foreign, whole].map((part) => part.flow('naturalisations', 2021, 'FEMALE'))).toEqual([
      100, -100, 0,
    ]);
  });

  test("mothers are averaged along their cohort, and a quarter of foreign mothers' babies are nationals", () => {
    // 0.2 * (1000 + 920.6) / 2 = 192.06, and 0.1 * (2000 + 2059.6) / 2 = 202.98
    expect(flow(foreign, 'births', 2021)).toBeCloseTo(144.045, 9);
    expect(flow(national, 'births', 2021)).toBeCloseTo(250.995, 9);
  });

  test('105 of 205 babies are boys, and those who move bear two thirds of their risk', () => {
    // 73.7791463 * (0.97 - 0.1 * 0.98), and 128.5584146 * (0.97 - 0.01 * 0.98) + (5 + 7.3779146) * 0.98
    expect(foreign.population(2021).MALE[0]).toBeCloseTo(64.3354156, 6);
    expect(national.population(2021).MALE[0]).toBeCloseTo(135.5721461, 6);
  });

  test('age 100 takes in all who are older', () => {
    expect(value(whole, { kind: 'POPULATION', fromAge: 100 }, 2021)).toBe(15);
  });

  test('pooled rates are weighted by the opening cohorts', () => {
    expect(whole.rates(2021).fertility.rates[30]).toBeCloseTo((1000 * 0.2 + 2000 * 0.1) / 3000, 12);
    // A life table's year of age is half of each of two years by age reached.
    expect(foreign.rates(2021).mortality.FEMALE[30]).toBeCloseTo(1 - Math.sqrt(0.98), 12);
    expect(whole.rates(2021).mortality.FEMALE[30]).toBeCloseTo(
      1 - (Math.sqrt(0.98) + 2 * Math.sqrt(0.99)) / 3,
      12,
    );
  });
});

describe('moves', () => {
  // 100 people in each of the 404 cells. The cohorts that reach ages 1 to 100 are all 40,400.
  const canton = (changes) =>
    dataOf(
      groups('POPULATION', 2020, () => 100),
      cantonRates({ FERTILITY_RATE: () => 0, ...changes }),
    );
  const net = (age) => (age === 40 ? 7 : age === 50 ? -3 : 0);

  test('between cantons the rate is used where the data hold both forms, and the net number on request', () => {
    const data = canton({ INTERCANTONAL_NET_MIGRATION: net });
    expect(moves(swiss(data), 'INTERCANTONAL', 2021)).toEqual([
      4040,
      expect.closeTo(808, 9),
      expect.closeTo(3232, 9),
    ]);
    const byNumber = swiss(data, { intercantonalMoves: 'NET' });
    expect(moves(byNumber, 'INTERCANTONAL', 2021)).toEqual([null, null, 16]);
    expect([hasGrossFlows(swiss(data)), hasGrossFlows(byNumber)]).toEqual([true, false]);
    expect(faultsOf(byNumber)).toEqual([]);
  });

  test('a net number serves where it is all there is, and is refused where there is none', () => {
    const onlyNet = {
      INTERCANTONAL_NET_MIGRATION: net,
      INTERCANTONAL_EMIGRATION_RATE: null,
      INTERCANTONAL_IMMIGRATION: null,
    };
    expect(moves(swiss(canton(onlyNet)), 'INTERCANTONAL', 2021)[2]).toBe(16);
    expect(errorOf(() => swiss(canton({}), { intercantonalMoves: 'NET' })).message).toContain(
      'INTERCANTONAL_NET_MIGRATION',
    );
  });

  test("the paper's shock of 2020 touches moves abroad in that year alone", () => {
    const adjustments = [
      { target: 'IMMIGRATION', factor: 0.9, fromYear: 2021, toYear: 2021 },
      { target: 'EMIGRATION', factor: 0.95, fromYear: 2021, toYear: 2021 },
    ];
    const shocked = swiss(canton({}), { adjustments });
    const [arrivals, departures] = moves(shocked, 'INTERNATIONAL', 2021);
    expect(arrivals).toBeCloseTo(0.9 * 202 * 22, 9);
    expect(departures).toBeCloseTo(0.95 * 20_200 * 0.05, 9);
    expect(moves(shocked, 'INTERCANTONAL', 2021)[0]).toBe(4040);
    expect(moves(shocked, 'INTERNATIONAL', 2022)[0]).toBe(202 * 22);
  });

  test('naturalisation and moves between cantons have adjustments of their own', () => {
    const adjustments = [
      { target: 'NATURALISATION', factor: 2 },
      { target: 'INTERCANTONAL_IMMIGRATION', factor: 0.5 },
      { target: 'INTERCANTONAL_EMIGRATION', factor: 0 },
    ];
    const projection = swiss(canton({}), { adjustments });
    expect(flow(of(projection, null, 'NATIONAL'), 'naturalisations', 2021)).toBeCloseTo(0.04 * 20_200, 9);
    expect(moves(projection, 'INTERCANTONAL', 2021)).toEqual([2020, 0, 2020]);
    expect(codes(projection)).not.toContain('ADJUSTMENT_WITHOUT_EFFECT');
  });

  test('arrivals in age groups or over several years keep their yearly total', () => {
    const period = { fromYear: 2019, toYear: 2023 };
    const grouped = groups('IMMIGRATION', 2021, () => 500, { ages: [0, 20, 65], period });
    const projection = swiss(dataOf(canton({ IMMIGRATION: null }).tables, grouped));
    expect(moves(projection, 'INTERNATIONAL', 2021)[0]).toBeCloseTo(1200, 9);
    expect(messageOf(projection, 'AGE_GROUPS_SPLIT')).toContain('IMMIGRATION');
  });

  test("a profile holds the mean of its years' figures", () => {
    const data = dataOf(
      canton({ IMMIGRATION: () => 1 }).tables,
      groups('IMMIGRATION', 2022, () => 3),
      groups('IMMIGRATION', 2023, () => 50),
    );
    const projection = swiss(data, { migration: { profile: { fromYear: 2021, toYear: 2022 } } });
    expect(moves(projection, 'INTERNATIONAL', 2025)[0]).toBe(404 * 2);
  });

  test('half of those who arrive at a completed age reach the next one in the year', () => {
    const arrivals = groups('IMMIGRATION', 2021, (age) => (age === 30 ? 10 : 0), { byCompletedAge: true });
    const { migration } = swiss(
      dataOf(canton({ IMMIGRATION: null, INTERCANTONAL_IMMIGRATION: () => 0 }).tables, arrivals),
    ).rates(2021);
    expect([...migration.immigration.MALE.subarray(29, 33)]).toEqual([0, 10, 10, 0]);
  });

  test('a missing rate is named, and an absent measure reported', () => {
    const gap = canton({ EMIGRATION_RATE: (age, sex) => (age === 7 && sex === 'FEMALE' ? NaN : 0) });
    expect(errorOf(() => swiss(gap)).message).toContain(
      'EMIGRATION_RATE of 2021 has no value for NATIONAL FEMALE at age 7',
    );
    expect(messageOf(swiss(canton({ NATURALISATION_RATE: null })), 'MEASURE_ABSENT')).toContain(
      'NATURALISATION_RATE',
    );
  });
});

describe("users' components", () => {
  const regionalFactors = [
    { region: 'A', kind: 'FERTILITY', value: 0.8 },
    { region: 'B', kind: 'EMIGRATION', value: 2 },
  ];
  const data = threeZones();
  const run = (options) => swiss(data, { regionalFactors, ...options });
  const path = (level) => [{ year: 2020, value: level }];

  test('a fertility path is met by all women together, and the nationalities keep their ratio', () => {
    const projection = run({ fertility: { totalFertilityRate: path(2.1) } });
    expect(value(projection, { kind: 'TOTAL_FERTILITY_RATE' }, 2027)).toBeCloseTo(2.1, 12);
    const own = (nationality) =>
      value(projection, { kind: 'TOTAL_FERTILITY_RATE', region: 'B', nationality }, 2027);
    expect(own('FOREIGN') / own('NATIONAL')).toBeCloseTo(0.1 / 0.07, 12);
  });

  test('a life-expectancy target is met, and lowers the deaths', () => {
    const projection = run({ mortality: { lifeExpectancy: [{ year: 2030, male: 86, female: 88 }] } });
    expect(value(projection, { kind: 'LIFE_EXPECTANCY', sex: 'FEMALE' }, 2030)).toBeCloseTo(88, 6);
    expect(flow(projection, 'deaths', 2022)).toBeLessThan(flow(run({}), 'deaths', 2022));
  });

  test.each([5000, 0, -3000, -9000])('a net migration of %i is met', (net) => {
    const projection = run({ migration: { net: path(net) }, endYear: 2023 });
    expect(value(projection, { kind: 'NET_MIGRATION' }, 2023)).toBeCloseTo(net, 6);
    expect(faultsOf(projection)).toEqual([]);
  });

  test('a base flow sets the departures', () => {
    const projection = run({ migration: { net: path(100), baseFlow: 900 } });
    expect([flow(projection, 'immigration', 2025), flow(projection, 'emigration', 2025)]).toEqual([
      expect.closeTo(1000, 6),
      expect.closeTo(900, 6),
    ]);
  });

  test('a blend lies between its two components', () => {
    const blend = (spec, other) => ({ spec, data, blend: { other: { spec: other, data }, weight: 0.25 } });
    const projection = project({
      ...swissAssumptions(data),
      fertility: blend({ totalFertilityRate: path(1) }, { totalFertilityRate: path(2) }),
      migration: blend({ net: path(0) }, { net: path(400) }),
    });
    expect(value(projection, { kind: 'TOTAL_FERTILITY_RATE' }, 2025)).toBeCloseTo(1.25, 12);
    expect(value(projection, { kind: 'NET_MIGRATION' }, 2025)).toBeCloseTo(100, 6);
  });

  test('a German scenario under SWISS stays within 0.3% of its own method over 46 years', () => {
    const german = builtInAssumptions('de16-G2-L2-W2');
    const projection = project({ ...german, method: 'SWISS' });
    expect(Math.abs(total(projection, 2070) / total(project(german), 2070) - 1)).toBeLessThan(0.003);
    expect(errorOf(() => of(projection, null, 'FOREIGN')).message).toContain('not given by nationality');
  });
});

test('the invented scenarios lie in the order low, reference, high in every year', () => {
  const [low, reference, high] = ['low', 'reference', 'high'].map((name) =>
    project(builtInAssumptions(`demo-canton-${name}`)),
  );
  for (const year of range(2025, 2054)) {
    expect(total(low, year)).toBeLessThan(total(reference, year));
    expect(total(reference, year)).toBeLessThan(total(high, year));
  }
  expect([low, reference, high].flatMap((projection) => faultsOf(projection))).toEqual([]);
});

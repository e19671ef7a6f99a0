import { describeAutomatic } from '../../../src/engine/analysis/describe-automatic.ts';
import { SEXES } from '../../../src/engine/core/sexes.ts';
import { yearsFromTo } from '../../../src/engine/core/years.ts';
import { changedAssumptions } from '../../../src/engine/projection/change-assumptions.ts';
import { pathRunner } from '../../../src/engine/simulation/simulate-chunk.ts';
import { pathCost } from '../../../src/engine/simulation/simulate.ts';
import { builtInAssumptions, chooseIndicator, project, seriesOf, simulate } from '../../../src/index.ts';
import { refusal } from '../simulation/scenarios.ts';
import { townHistory, townRate } from './invented-history.ts';
import { allAutomatic, deathRate, inFives, inventedCountry, yearsOfLife } from './invented-country.ts';

const MEN = { kind: 'LIFE_EXPECTANCY', sex: 'MALE' };
const WOMEN = { kind: 'LIFE_EXPECTANCY', sex: 'FEMALE' };
const FERTILITY = { kind: 'TOTAL_FERTILITY_RATE' };
const PEOPLE = { kind: 'POPULATION' };
const MIGRANTS = { kind: 'NET_MIGRATION' };
const A = { automatic: {} };

const at = (projection, indicator, year) => chooseIndicator(indicator).valueAt(projection, year);
const ratePer1000 = (projection, year) =>
  (1000 * at(projection, MIGRANTS, year)) / at(projection, PEOPLE, year - 1);
const inYear = ({ years, values }, year) => values[years.indexOf(year)];
const codes = ({ warnings }) => warnings.map(({ code }) => code);
const leaning = ({ warnings }) =>
  Object.fromEntries(
    warnings
      .filter(({ code }) => code === 'LEANS_ON_POOL')
      .map(({ params }) => [params.subject, params.reasons]),
  );

const country = inventedCountry();
const medium = allAutomatic(country);
const central = project(medium);

describe('the central path', () => {
  test('starts from the observed rates at every age, and warns of nothing', () => {
    const { mortality, fertility } = central.rates(2019);
    for (const sex of SEXES)
      for (const age of [1, 30, 65, 90]) {
        const m = deathRate(age, 2019, sex);
        expect(mortality[sex][age] / (m / (1 + m / 2))).toBeCloseTo(1, 3);
      }
    expect(at(central, FERTILITY, 2019)).toBeCloseTo(1.7 + 0.02 * Math.sin(2019), 3);
    expect(fertility.rates.indexOf(Math.max(...fertility.rates))).toBe(31);
    expect(central.warnings.filter(({ severity }) => severity !== 'INFO')).toEqual([]);
  });

  test('is the one that is read back, beside the history', () => {
    const years = [2020, 2035, 2060];
    for (const [series, valueIn] of Object.entries({
      MALE_LIFE_EXPECTANCY: (year) => at(central, MEN, year),
      FEMALE_LIFE_EXPECTANCY: (year) => at(central, WOMEN, year),
      TOTAL_FERTILITY_RATE: (year) => at(central, FERTILITY, year),
      NET_MIGRATION_RATE: (year) => ratePer1000(central, year),
    }))
      for (const year of years)
        expect(inYear(describeAutomatic(medium, series).central, year)).toBeCloseTo(valueIn(year), 6);
    expect(inYear(describeAutomatic(medium, 'NET_MIGRATION_RATE').history, 2010)).toBeCloseTo(
      4 + Math.sin(4020),
      6,
    );
    expect(inYear(describeAutomatic(medium, 'MALE_LIFE_EXPECTANCY').history, 2010)).toBeCloseTo(
      yearsOfLife((age) => deathRate(age, 2010, 'MALE')),
      1,
    );
  });

  test("lets mothers' mean age rise on, but by less than it did", () => {
    const meanAge = (year) => {
      const { rates } = central.rates(year).fertility;
      return rates.reduce((sum, rate, age) => sum + rate * age, 0) / at(central, FERTILITY, year);
    };
    expect(meanAge(2020) - meanAge(2019)).toBeGreaterThan(0.08);
    expect(meanAge(2060) - meanAge(2019)).toBeLessThan(1.5);
  });

  test('does not depend on the end year, and is valid for 300 years', () => {
    const long = project({ ...medium, ...allAutomatic(country), endYear: 2319 });
    expect(long.population(2060)).toEqual(central.population(2060));
    expect(at(long, WOMEN, 2319)).toBeLessThanOrEqual(105.01);
    expect(at(long, PEOPLE, 2319)).toBeGreaterThan(0);
  });
});

describe('later years', () => {
  const years = yearsFromTo(1995, 2029);
  const changedAfter = (last) =>
    inventedCountry({
      years,
      rate: (age, year, sex) => deathRate(age, year, sex) * (year > last ? 1.5 : 1),
      total: (year) => (year > last ? 3 : 1.7),
      migrantsPer1000: (year) => (year > last ? -20 : 4),
    });
  const results = (data, automatic) => {
    const assumptions = allAutomatic(data, automatic, { endYear: 2030 });
    const [paths] = simulate(assumptions, { paths: 3, seed: 1 }, [PEOPLE]);
    return [project(assumptions).population(2030), paths.samplePaths(3)];
  };

  test.each([
    ['single years', (data) => data, 2019, {}],
    ['periods', inFives, 2019, {}],
    ['an earlier lastYear', (data) => data, 2012, { lastYear: 2012 }],
  ])('change nothing, with %s', (_, shape, last, automatic) => {
    const keepingBase = (data) => ({
      // The starting population's oldest ages follow the base year's life table, whatever the model.
      tables: data.tables.filter(
        ({ measure, year }) => measure === 'POPULATION' || year <= last || year > 2019,
      ),
    });
    const read = (data) => results(keepingBase(shape(data)), automatic);
    expect(read(changedAfter(last))).toEqual(read(changedAfter(Infinity)));
    expect(read(changedAfter(last - 1))).not.toEqual(read(changedAfter(Infinity)));
  });

  test('are followed as observed if lastYear lies after the base year', () => {
    const projection = project(allAutomatic(changedAfter(2019), { lastYear: 2025 }));
    expect(at(projection, FERTILITY, 2022)).toBeCloseTo(3, 6);
    expect(ratePer1000(projection, 2022)).toBeCloseTo(-20, 6);
    expect(at(projection, MEN, 2022)).toBeCloseTo(
      yearsOfLife((age) => 1.5 * deathRate(age, 2022, 'MALE')),
      1,
    );
  });
});

test('a pandemic in the last year is the start, and is gone with its ages ten years on', () => {
  const rate = (age, year, sex) => deathRate(age, year, sex) * (year === 2019 && age >= 60 ? 1.3 : 1);
  const struck = project(allAutomatic(inventedCountry({ rate })));
  expect(at(struck, MEN, 2019)).toBeCloseTo(
    yearsOfLife((age) => rate(age, 2019, 'MALE')),
    1,
  );
  expect(at(central, MEN, 2019) - at(struck, MEN, 2019)).toBeGreaterThan(1);
  for (const age of [0, 65])
    expect(Math.abs(at(struck, { ...MEN, age }, 2030) - at(central, { ...MEN, age }, 2030))).toBeLessThan(
      0.7,
    );
  const excluded = project(allAutomatic(inventedCountry({ rate }), { excludeYears: [2019] }));
  expect(at(excluded, MEN, 2019)).toBeCloseTo(at(central, MEN, 2019), 0);
});

test('men who were catching up fast never pass women, at any age or on any path', () => {
  const rate = (age, year, sex) =>
    deathRate(age, year, 'FEMALE') * (sex === 'MALE' ? 1 + 0.04 * (2021 - year) * (age < 70 ? 1 : 0.2) : 1);
  const assumptions = allAutomatic(inventedCountry({ rate }), {}, { endYear: 2100 });
  const projection = project(assumptions);
  for (const year of [2030, 2060, 2100]) {
    const { MALE, FEMALE } = projection.rates(year).mortality;
    expect([...MALE.keys()].filter((age) => MALE[age] < FEMALE[age] - 1e-12)).toEqual([]);
  }
  const [men, women] = simulate(assumptions, { paths: 50, seed: 1 }, [MEN, WOMEN]).map((one) =>
    one.samplePaths(50),
  );
  const leads = men.flatMap(({ values }, path) => values.map((value, t) => women[path].values[t] - value));
  expect(Math.min(...leads)).toBeGreaterThan(0);
});

describe('paths', () => {
  const [men, women, fertility] = simulate(medium, { paths: 4000, seed: 3 }, [MEN, WOMEN, FERTILITY]);

  // The sampling error of a share of 0.1 among 4,000 is 0.005.
  test.each([0.1, 0.5, 0.9])('leave the share %d below the variant of that quantile', (quantile) => {
    const variant = project(allAutomatic(country, { quantile }));
    for (const [paths, indicator] of [
      [men, MEN],
      [women, WOMEN],
      [fertility, FERTILITY],
    ]) {
      const ranks = paths.quantileOf(seriesOf(variant, chooseIndicator(indicator)));
      for (const year of [2025, 2060]) expect(Math.abs(inYear(ranks, year) - quantile)).toBeLessThan(0.025);
    }
    const expected = describeAutomatic(medium, 'NET_MIGRATION_RATE').quantile(quantile);
    expect(ratePer1000(variant, 2030)).toBeCloseTo(inYear(expected, 2030), 6);
  });

  test('have migrants in proportion to their own people, not to those of the central path', () => {
    const doubled = { adjustments: [{ target: 'FERTILITY', factor: 2 }] };
    const [plain, fertile] = [medium, { ...medium, ...doubled }].map((one) =>
      pathRunner(one).run(1, 7, 2060),
    );
    expect(at(fertile, PEOPLE, 2059) / at(plain, PEOPLE, 2059)).toBeGreaterThan(1.5);
    expect(ratePer1000(fertile, 2060)).toBeCloseTo(ratePer1000(plain, 2060), 6);
    expect(ratePer1000(plain, 2060)).not.toBeCloseTo(ratePer1000(central, 2060), 1);
  });

  test('take the plain steps, and are costed so, in a blend of a rate with persons', () => {
    const blend = { weight: 0.5, migration: { baseFlow: 0, net: [{ year: 2020, value: 10_000 }] } };
    const mixed = changedAssumptions(medium, { migration: { blend } });
    const projection = project(mixed);
    const ownHalf = (ratePer1000(central, 2040) * at(projection, PEOPLE, 2039)) / 2000;
    expect(at(projection, MIGRANTS, 2040)).toBeCloseTo(ownHalf + 5000, 3);
    expect(pathCost(mixed)).toBeGreaterThan(10 * pathCost(medium));
  });
});

describe('a poorer history', () => {
  test('in five-year groups and periods gives much the same forecast, and says what it lacks', () => {
    const coarse = project(allAutomatic(inFives(country)));
    expect(Math.abs(at(coarse, WOMEN, 2040) - at(central, WOMEN, 2040))).toBeLessThan(1);
    expect(at(coarse, PEOPLE, 2040) / at(central, PEOPLE, 2040)).toBeCloseTo(1, 1);
    expect(leaning(coarse).mortality).toContain('LONG_PERIODS');
  });

  test('of one year, without migration, still has a path and intervals', () => {
    const assumptions = allAutomatic(inventedCountry({ years: [2019], migrantsPer1000: () => null }));
    const projection = project(assumptions);
    expect(at(projection, MEN, 2019)).toBeCloseTo(at(central, MEN, 2019), 2);
    expect(at(projection, MEN, 2060)).toBeGreaterThan(at(projection, MEN, 2019) + 2);
    expect(at(projection, MIGRANTS, 2030)).toBe(0);
    expect(Object.keys(leaning(projection))).toEqual(['mortality', 'fertility', 'migration']);
    expect(codes(projection)).toContain('MIGRATION_UNKNOWN');
    const [migrants] = simulate(assumptions, { paths: 100, seed: 1 }, [MIGRANTS]);
    expect(inYear(migrants.quantile(0.1), 2030)).toBeLessThan(-5000);
    expect(inYear(migrants.quantile(0.9), 2030)).toBeGreaterThan(5000);
  });

  test('without migration takes the residual, which gives a projection its own rate back', () => {
    const stocks = yearsFromTo(2020, 2030).flatMap((year) =>
      SEXES.map((sex) => ({
        measure: 'POPULATION',
        year,
        sex,
        ages: yearsFromTo(0, 120),
        values: observed.population(year)[sex],
        lastIsOpen: true,
      })),
    );
    const rates = truth.tables.filter(({ measure }) => measure.endsWith('_RATE'));
    const fit = describeAutomatic(
      allAutomatic({ tables: [...stocks, ...rates] }, {}, { baseYear: 2030 }),
      'NET_MIGRATION_RATE',
    );
    expect(inYear(fit.history, 2025)).toBeCloseTo(ratePer1000(observed, 2025), 2);
    expect(codes(fit)).toContain('RESIDUAL_MIGRATION');
  });
  const truth = inventedCountry({ years: yearsFromTo(2019, 2030) });
  const own = { spec: {}, data: truth };
  const observed = project({
    ...allAutomatic(truth),
    mortality: own,
    fertility: own,
    migration: { spec: { observed: true }, data: truth },
  });

  test('of a village, whose deaths are mostly zeros, starts near the true level', () => {
    let carried = 0;
    const village = inventedCountry({ people: 3000 }).tables.flatMap((table, index, all) => {
      if (table.measure !== 'DEATH_RATE') return table;
      const exposure = { ...all[index - 1], measure: 'EXPOSURE' };
      // Whole deaths: each falls where the expected ones, summed over ages and years, pass a whole number.
      const values = table.values.map(
        (rate, age) => -Math.floor(carried) + Math.floor((carried += rate * exposure.values[age])),
      );
      return [exposure, { ...table, measure: 'DEATHS', values }];
    });
    const projection = project(allAutomatic({ tables: village }));
    expect(Math.abs(at(projection, WOMEN, 2019) - at(central, WOMEN, 2019))).toBeLessThan(1.5);
    expect(Math.min(...projection.rates(2030).mortality.FEMALE)).toBeGreaterThan(0);
    expect(leaning(projection)).toMatchObject({ mortality: ['FEW_EVENTS'], fertility: ['FEW_EVENTS'] });
  });
});

describe('a small place', () => {
  const people = { tables: country.tables.filter(({ measure }) => !measure.startsWith('DEATH')) };
  const mortalityOf = (data, lastYear = 2019) => ({
    ...allAutomatic(people),
    mortality: { spec: { automatic: { lastYear } }, data },
  });
  const startOf = (data) => describeAutomatic(mortalityOf(data), 'FEMALE_LIFE_EXPECTANCY').central.values[0];
  const withoutDeaths = ({ tables }, isHit) => ({
    tables: tables.map((one) =>
      one.measure === 'DEATHS' && isHit(one) ? { ...one, values: one.values.map(() => 0) } : one,
    ),
  });

  // Each has about 6 deaths a year in a sex. A start errs by about 1.5 years, and so the mean of 12 by 0.4.
  test('starts from its true life expectancy on average', () => {
    const starts = yearsFromTo(1, 12).map((seed) => startOf(townHistory(6, seed)));
    expect(
      Math.abs(starts.reduce((sum, one) => sum + one) / 12 - yearsOfLife((age) => townRate(age, 2019))),
    ).toBeLessThan(1.3);
  });

  test('does not take a year without deaths for a lasting gain, and has a level without any', () => {
    const town = townHistory(10, 1);
    expect(startOf(withoutDeaths(town, ({ year }) => year === 2019)) - startOf(town)).toBeLessThan(2.5);
    const lastYear = { tables: townHistory(1, 1).tables.filter(({ year }) => year === 2019) };
    const start = startOf(withoutDeaths(lastYear, () => true));
    expect([start > 75, start < 95]).toEqual([true, true]);
  });

  test("does not repeat one year's few migrants for good", () => {
    const { tables } = inventedCountry({ years: [2019], people: 500, migrantsPer1000: () => null });
    const moves = (measure, sex, count) => ({
      ...tables[0],
      measure,
      sex,
      values: tables[0].values.map((_, age) => (age === 25 ? count : 0)),
    });
    const flows = [
      moves('IMMIGRATION', 'MALE', 8),
      moves('IMMIGRATION', 'FEMALE', 2),
      moves('EMIGRATION', 'MALE', 2),
      moves('EMIGRATION', 'FEMALE', 8),
    ];
    const projection = project(allAutomatic({ tables: [...tables, ...flows] }));
    expect(at(projection, { ...PEOPLE, sex: 'MALE' }, 2060) / at(projection, PEOPLE, 2060)).toBeCloseTo(
      0.5,
      1,
    );
  });
});

test('a catastrophe after some bad years passes too', () => {
  const rate = (age, year, sex) =>
    deathRate(age, year, sex) * (year === 2019 ? 3 : 1 + 0.12 * Math.max(0, year - 2014));
  const { history, central: path } = describeAutomatic(
    allAutomatic(inventedCountry({ rate })),
    'FEMALE_LIFE_EXPECTANCY',
  );
  expect(path.values[0]).toBe(inYear(history, 2019));
  expect(inYear(path, 2029)).toBeGreaterThan(inYear(history, 2018) - 2);
});

test('a residual that looks like a census correction is named, and a stock of one sex is not read', () => {
  const stocks = (change) => ({
    tables: inventedCountry({ migrantsPer1000: () => null }).tables.flatMap((one) =>
      one.measure === 'POPULATION' ? change(one) : one,
    ),
  });
  const corrected = stocks((one) =>
    one.year === 2019 ? { ...one, values: one.values.map((count) => 0.98 * count) } : one,
  );
  expect(describeAutomatic(allAutomatic(corrected), 'NET_MIGRATION_RATE').warnings).toContainEqual(
    expect.objectContaining({ code: 'RESIDUAL_LARGE', params: expect.objectContaining({ years: [2019] }) }),
  );
  const womenOnly = {
    tables: country.tables.filter(
      (one) => one.measure !== 'POPULATION' || one.year !== 2018 || one.sex === 'FEMALE',
    ),
  };
  expect(inYear(describeAutomatic(allAutomatic(womenOnly), 'NET_MIGRATION_RATE').history, 2019)).toBeCloseTo(
    4 + Math.sin(4038),
    6,
  );
});

describe('changes', () => {
  test('set net migration in persons, who keep their ages', () => {
    const projection = project(
      changedAssumptions(medium, { migration: { net: [{ year: 2020, value: 30_000 }] } }),
    );
    expect(at(projection, MIGRANTS, 2050)).toBeCloseTo(30_000, 6);
    expect(projection.rates(2050).migration.immigration.MALE[35]).toBeCloseTo(30_000 / 40, 6);
  });

  test('bend life expectancy to a target, replace fertility, and end improvement', () => {
    const changed = changedAssumptions(medium, {
      mortality: { lifeExpectancy: [{ year: 2040, male: 85, female: 88 }], improvementEndYear: 2045 },
      fertility: { totalFertilityRate: [{ year: 2020, value: 2.1 }] },
    });
    const projection = project(changed);
    expect([MEN, WOMEN, FERTILITY].map((one) => at(projection, one, 2040).toFixed(6))).toEqual([
      '85.000000',
      '88.000000',
      '2.100000',
    ]);
    const path = pathRunner(changed).run(1, 0, 2060);
    expect(at(path, MEN, 2060)).toBe(at(path, MEN, 2045));
    expect(at(path, MEN, 2045)).not.toBe(at(projection, MEN, 2045));
  });

  test('to automatic leave nothing of a built-in variant in force', () => {
    const [low, high] = ['de16-G1-L1-W1', 'de16-G3-L3-W3'].map((id) =>
      project(changedAssumptions(builtInAssumptions(id), { mortality: A, fertility: A, migration: A })),
    );
    expect(low.population(2070)).toEqual(high.population(2070));
  });

  test.each([
    [
      { automatic: { lastYear: 1980 } },
      ['automatic', 'lastYear'],
      /no mortality up to 1980. Its years are: 1995-2019/,
    ],
    [{ automatic: { lastYear: 1995, excludeYears: [1995] } }, ['automatic', 'excludeYears'], /not excluded/],
    [{ automatic: { quantile: 1 } }, ['automatic', 'quantile'], /from 0.001 to 0.999/],
    [{ ...A, trend: { fromYear: 2000, toYear: 2010 } }, ['trend'], /exclude each other/],
    [
      { lifeExpectancy: [{ year: 2040, male: 110, female: 90 }] },
      ['lifeExpectancy', '0', 'male'],
      /20 to 105/,
    ],
  ])('are refused if they are %j', (mortality, field, message) => {
    expect(() => project(changedAssumptions(medium, { mortality }))).toThrow(
      refusal(['mortality', ...field], message),
    );
  });
});

describe('pooled uncertainty', () => {
  const official = builtInAssumptions('de16-G1-L3-W1');
  const uncertain = changedAssumptions(official, { pooledUncertainty: true });

  // The sampling error of a share of 0.5 among 2,000 is 0.011.
  test("is centred on the scenario's own paths, which it leaves alone", () => {
    const projection = project(official);
    expect(project(uncertain).population(2070)).toEqual(projection.population(2070));
    const indicators = [MEN, WOMEN, FERTILITY, MIGRANTS];
    simulate(uncertain, { paths: 2000, seed: 1 }, indicators).forEach((paths, index) => {
      const ranks = paths.quantileOf(seriesOf(projection, chooseIndicator(indicators[index])));
      for (const year of [2025, 2050]) expect(Math.abs(inYear(ranks, year) - 0.5)).toBeLessThan(0.045);
      expect(inYear(paths.quantile(0.9), 2050) - inYear(paths.quantile(0.1), 2050)).toBeGreaterThan(0.3);
    });
  });

  test("around an automatic forecast's own numbers gives that forecast's paths", () => {
    const path = yearsFromTo(2019, 2060).map((year) => ({ year, value: at(central, FERTILITY, year) }));
    const copy = {
      ...medium,
      fertility: { spec: { totalFertilityRate: path }, data: country },
      pooledUncertainty: true,
    };
    const [ours, theirs] = [copy, medium].map((one) => at(pathRunner(one).run(1, 3, 2060), FERTILITY, 2060));
    expect(ours).toBeCloseTo(theirs, 2);
  });

  test('and automatic models work for a canton with zones', () => {
    const canton = { ...builtInAssumptions('demo-canton-reference'), endYear: 2030 };
    for (const changes of [{ pooledUncertainty: true }, { mortality: A, fertility: A, migration: A }]) {
      const [paths] = simulate(changedAssumptions(canton, changes), { paths: 2, seed: 1 }, [MIGRANTS]);
      const [one, other] = paths.samplePaths(2).map((series) => inYear(series, 2030));
      expect(Math.abs(one - other)).toBeGreaterThan(10);
    }
    const automatic = changedAssumptions(canton, { migration: A });
    const expected = describeAutomatic(automatic, 'NET_MIGRATION_RATE').central;
    expect(ratePer1000(project(automatic), 2030)).toBeCloseTo(inYear(expected, 2030), 3);
  });
});

import { backtest } from '../../../src/engine/analysis/backtest.ts';
import { errorMeasures } from '../../../src/engine/analysis/error-measures.ts';
import { codes, dataOf, errorOf, messageOf, people, range } from '../data/toy-data.ts';
import { total } from '../balance.ts';
import { groups, of, swiss, threeZones, zones } from '../methods/swiss/toy-canton.ts';

const cells = (...pairs) => pairs.map(([projected, observed]) => ({ projected, observed }));

test('the measures, calculated by hand', () => {
  // Errors of +10%, -25%, +2% and +3%; 4 people where none were observed; one cell not observed.
  expect(errorMeasures(cells([110, 100], [15, 20], [51, 50], [103, 100], [4, 0], [9, NaN]))).toEqual({
    cells: 5,
    zeroCells: 1,
    missingCells: 1,
    projected: 283,
    observed: 270,
    meanPercentageError: -2.5,
    medianPercentageError: 2.5,
    mape: 10,
    weightedMape: 2300 / 270,
    rmse: Math.sqrt((100 + 25 + 1 + 9 + 16) / 5),
  });
});

test('with only zero cells the percentages are null, and with no cells the RMSE is too', () => {
  const undefinedPercentages = {
    meanPercentageError: null,
    medianPercentageError: null,
    mape: null,
    weightedMape: null,
  };
  expect(errorMeasures(cells([3, 0]))).toMatchObject({ ...undefinedPercentages, rmse: 3 });
  expect(errorMeasures([])).toMatchObject({ ...undefinedPercentages, rmse: null });
});

const projection = swiss(threeZones(), { endYear: 2023 });
/** What a part was projected to be, so that its percentage error is `percent` in every cell. */
const offBy = (percent, year, region) => (age, sex, nationality) =>
  of(projection, region, nationality).population(year)[sex][age] / (1 + percent / 100);
const observedZones = (year, [a, b, c]) =>
  zones('POPULATION', year, { A: offBy(a, year, 'A'), B: offBy(b, year, 'B'), C: offBy(c, year, 'C') });
const observed = dataOf(
  observedZones(2020, [0, 0, 0]),
  observedZones(2021, [1, 2, 6]),
  observedZones(2023, [-3, 2, 10]),
);
const means = (rows) =>
  rows.map(({ year, name, label, errors }) => [
    year ?? name ?? label,
    Number(errors.meanPercentageError.toFixed(9)),
  ]);

test('errors are given by year, age group and region, after the base year', () => {
  const result = backtest(projection, observed, { groupWidth: 50 });
  expect(means(result.byYear)).toEqual([
    [2021, 3],
    [2023, 3],
  ]);
  expect(means(result.byRegion)).toEqual([
    ['A', -1],
    ['B', 2],
    ['C', 8],
  ]);
  expect(means(result.byAgeGroup)).toEqual([
    ['0-49', 3],
    ['50-99', 3],
    ['100+', 3],
  ]);
  expect(result.overall).toMatchObject({
    cells: 18,
    mape: expect.closeTo(4, 9),
    medianPercentageError: expect.closeTo(2, 9),
  });
  expect(result.warnings).toEqual([]);
});

test('cells can be larger regions, sexes and nationalities, and a subpopulation has its own', () => {
  const options = { levels: ['district'], bySex: true, byNationality: true, fromYear: 2023 };
  const result = backtest(projection, observed, options);
  expect(result.overall.cells).toBe(2 * 4 * 101);
  expect(means(result.byRegion)[1]).toEqual(['West', 10]);
  expect(means(backtest(of(projection, 'B', 'FOREIGN'), observed).byRegion)).toEqual([['B', 2]]);
});

test.each(['DESTATIS', 'LESLIE'])('%s is compared with the sum of the zones', (method) => {
  const national = swiss(threeZones(), { method, migration: null });
  const { overall, byRegion } = backtest(national, observed, { openAge: 0, toYear: 2021 });
  const people = ['A', 'B', 'C'].map(
    (zone, index) => total(of(projection, zone), 2021) / [1.01, 1.02, 1.06][index],
  );
  expect(overall).toMatchObject({
    cells: 1,
    projected: expect.closeTo(total(national, 2021), 6),
    observed: expect.closeTo(people[0] + people[1] + people[2], 6),
  });
  expect(byRegion[0].name).toBe('All');
  expect(errorOf(() => backtest(national, observed, { levels: ['zone'] })).field).toEqual(['levels']);
});

test('observed age groups are never split', () => {
  const grouped = dataOf(people(2021, () => 1000, { ages: [0, 20, 65] }));
  const result = backtest(projection, grouped, { groupWidth: 10 });
  expect(result.byAgeGroup.map(({ label, errors }) => [label, errors.observed])).toEqual([
    ['0-19', 2000],
    ['20+', 4000],
  ]);
  expect(messageOf(result, 'AGE_GROUPS_CHANGED')).toContain('0-19, 20+');
});

test('ages, cells and zones that were not observed are missing, not zero', () => {
  const short = dataOf(
    people(2021, (age) => (age === 7 ? NaN : 5), { ages: range(0, 99), lastIsOpen: false }),
  );
  expect(backtest(projection, short).overall).toMatchObject({
    cells: 99,
    missingCells: 2,
    zeroCells: 0,
    observed: 990,
  });
  const partial = backtest(projection, dataOf(zones('POPULATION', 2021, { A: 300, B: 0 })), { openAge: 0 });
  expect(partial.overall).toMatchObject({ cells: 2, zeroCells: 1, missingCells: 1 });
  expect(codes(partial)).toEqual(['CELLS_NOT_OBSERVED']);
});

test('nothing to compare is an error that says what there is', () => {
  expect(errorOf(() => backtest(projection, threeZones()))).toMatchObject({
    field: ['datasetId'],
    message: expect.stringContaining('Its years are: 2020'),
  });
  expect(errorOf(() => backtest(projection, observed, { fromYear: 2024 })).message).toContain('2021, 2023');
  const canton = dataOf(groups('POPULATION', 2021, () => 1));
  expect(errorOf(() => backtest(of(projection, 'A'), canton)).message).toContain(
    'not given for these regions',
  );
});

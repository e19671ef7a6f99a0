import { findTable } from '../../../src/engine/data/find-table.ts';
import { chooseIndicator } from '../../../src/engine/indicators/choose-indicator.ts';
import { project } from '../../../src/engine/projection/project.ts';
import { builtInAssumptions, readCatalogue } from '../../../src/store/built-in/catalogue.ts';

const { datasets, components, scenarios } = readCatalogue();
const total = (measure, year, sexes = ['MALE', 'FEMALE']) =>
  sexes.flatMap((sex) => [...findTable(datasets[0].data, measure, year, sex).values]).reduce((a, b) => a + b);

test('de has the totals that Destatis publishes', () => {
  expect([2004, 2010, 2018].map((year) => total('POPULATION', year))).toEqual([
    82_500_849, 81_751_602, 83_019_213,
  ]);
  expect([total('IMMIGRATION', 2018), total('EMIGRATION', 2018)]).toEqual([1_585_112, 1_185_432]);
  expect(total('FERTILITY_RATE', 2017, ['FEMALE'])).toBeCloseTo(1.569, 3);
});

test('the current official variant comes first, and ids are unique', () => {
  expect(scenarios[0].id).toBe('de16-G2-L2-W2');
  const ids = [...datasets, ...components, ...scenarios].map(({ id }) => id);
  expect(new Set(ids).size).toBe(ids.length);
});

test.each([
  ['de2010', 27],
  ['de14', 30],
  ['de16', 30],
])('%s has %i scenarios, which project and say that they are not official', (family, count) => {
  const members = scenarios.filter(({ id }) => new RegExp(`^${family}-..-..-..$`).test(id));
  expect(members).toHaveLength(count);
  for (const { id, description } of members) {
    expect(description).toContain('not an official result');
    const projection = project(builtInAssumptions(id));
    const people = chooseIndicator({ kind: 'POPULATION' }).valueAt(projection, projection.endYear);
    expect(people).toBeGreaterThan(55e6);
    expect(people).toBeLessThan(95e6);
  }
});

test.each([
  ['de16-G1-L3-W1', 2070, 1.29, 86.4, 150_000],
  ['de16-Gk-Lk-Wk', 2070, 1.35, 78.82, 430_000],
  ['de14-G3-L1-W3', 2060, 1.73, 82.5, 300_000],
  ['de14-GR-L2-W0', 2060, 2.1, 84.4, 0],
  ['de2010-F2-M3-W2', 2060, 1.2, 87.76, 150_000],
])('%s meets its published assumptions in %i', (id, year, fertility, lifeExpectancy, net) => {
  const value = (input) => chooseIndicator(input).valueAt(project(builtInAssumptions(id)), year);
  expect(value({ kind: 'TOTAL_FERTILITY_RATE' })).toBeCloseTo(fertility, 8);
  expect(value({ kind: 'LIFE_EXPECTANCY', sex: 'MALE' })).toBeCloseTo(lifeExpectancy, 1);
  expect(value({ kind: 'NET_MIGRATION' })).toBeCloseTo(net, 3);
});

test('an unknown id is named', () => {
  expect(() => builtInAssumptions('de17')).toThrow('no built-in scenario with the id "de17"');
});

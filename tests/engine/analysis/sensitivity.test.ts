import { sensitivity } from '../../../src/engine/analysis/sensitivity.ts';
import { dependencyRatio } from '../../../src/engine/indicators/common/stocks.ts';
import { project } from '../../../src/engine/projection/project.ts';
import { builtInAssumptions } from '../../../src/store/built-in/catalogue.ts';

const germany = builtInAssumptions('de16-G2-L2-W2');

test('a fifth more or fewer of 650,000 arrivals and 400,000 departures moves net migration by as much', () => {
  const { baseline, effects } = sensitivity(germany, {
    indicator: { kind: 'NET_MIGRATION' },
    year: 2030,
    change: 0.2,
  });
  const near = (value) => expect.closeTo(value, 4);
  expect(baseline).toEqual(near(250_000));
  expect(effects).toMatchObject([
    { assumption: 'IMMIGRATION', down: near(120_000), up: near(380_000), swing: near(260_000) },
    { assumption: 'EMIGRATION', down: near(330_000), up: near(170_000), swing: near(160_000) },
    { swing: near(0) },
    { swing: near(0) },
  ]);
});

test('a closed population has no migration to move, and a ratio has a retirement age', () => {
  const closed = builtInAssumptions('de16-G2-L2-W0');
  const { effects } = sensitivity(closed, { indicator: { kind: 'OLD_AGE_DEPENDENCY' }, year: 2035 });
  expect(effects.map(({ assumption }) => assumption)).toEqual(['RETIREMENT_AGE', 'MORTALITY', 'FERTILITY']);
  const ratio = (retirementAge) =>
    dependencyRatio('OLD_AGE', { retirementAge }).valueAt(project(closed), 2035);
  expect(effects[0]).toMatchObject({ down: ratio(66), up: ratio(68) });
  // Nobody born after 2024 is of working age by 2035.
  expect(effects[2].swing).toBe(0);
});

test('refuses a change that would make a rate negative', () => {
  const question = { indicator: { kind: 'POPULATION' }, year: 2030, change: 1.5 };
  expect(() => sensitivity(germany, question)).toThrow('change must be from 0 to 1, but is 1.5');
});

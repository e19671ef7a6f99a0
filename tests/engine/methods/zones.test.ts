import fc from 'fast-check';
import { SEXES } from '../../../src/engine/core/index.ts';
import { accountsOf } from '../../../src/engine/methods/index.ts';
import { breakdown, builtInAssumptions, project } from '../../../src/index.ts';

const GERMANY = builtInAssumptions('de16-G2-L2-W2');
const LIFE_TABLES = GERMANY.data.tables.filter(({ measure }) => measure === 'DEATH_PROBABILITY');
const NAMES = ['A', 'B', 'C'];
const sum = (values) => values.reduce((a, b) => a + b, 0);

/** Ages in groups of any width, with many empty cells, and with zones from nobody to a city. */
const shape = fc.record({
  width: fc.constantFrom(1, 5, 10),
  openAge: fc.constantFrom(60, 80, 100),
  sizes: fc.tuple(...NAMES.map(() => fc.constantFrom(0, 0.3, 40, 9000))),
  noise: fc.array(fc.constantFrom(0, 0.5, 1, 3), { minLength: 7, maxLength: 13 }),
});
const tablesOf = (measure, year, { width, openAge, sizes, noise }, scale = 1) =>
  NAMES.flatMap((region, zone) =>
    SEXES.map((sex) => {
      const ages = Array.from({ length: openAge / width + 1 }, (_, group) => group * width);
      const values = Float64Array.from(
        ages,
        (age) => scale * sizes[zone] * noise[(age + zone) % noise.length],
      );
      return { measure, year, sex, region, ages, values, lastIsOpen: true };
    }),
  );
const EVENTS = [
  'BIRTHS',
  'DEATHS',
  'IMMIGRATION',
  'EMIGRATION',
  'NET_MIGRATION',
  'INTERNAL_EMIGRATION',
  'INTERNAL_IMMIGRATION',
];

test('whatever the history and the plans, zones add up, balance and have nobody negative', () => {
  const world = fc.record({
    method: fc.constantFrom('DESTATIS', 'LESLIE'),
    now: shape,
    earlier: fc.array(fc.tuple(fc.constantFrom(2004, 2019, 2023), shape), { maxLength: 2 }),
    events: fc.array(fc.tuple(fc.constantFrom(...EVENTS), shape), { maxLength: 4 }),
    net: fc.constantFrom(-5000, 0, 300),
    planned: fc.constantFrom(-1e6, -3, 0, 50, 1e6),
    factor: fc.constantFrom(0, 1, 20),
  });
  fc.assert(
    fc.property(world, ({ method, now, earlier, events, net, planned, factor }) => {
      const tables = [
        ...LIFE_TABLES,
        ...tablesOf('POPULATION', 2024, now),
        ...[...new Map(earlier)].flatMap(([year, own]) => tablesOf('POPULATION', year, own)),
        ...[...new Map(events)].flatMap(([measure, own]) => tablesOf(measure, 2024, own, 0.1)),
      ];
      const whole = project({
        ...GERMANY,
        method,
        endYear: 2027,
        data: { tables },
        migration: {
          ...GERMANY.migration,
          spec: { ...GERMANY.migration.spec, baseFlow: 200, net: [{ year: 2025, value: net }] },
        },
        byZone: true,
        regionalFactors: ['FERTILITY', 'MORTALITY', 'EMIGRATION', 'INTERNAL_EMIGRATION'].map((kind) => ({
          region: 'B',
          kind,
          value: factor,
        })),
        zonePlans: [{ region: 'A', netMigration: [{ year: 2025, value: planned }] }],
      });
      const zones = breakdown(whole).map(({ projection }) => projection);
      const gaps = SEXES.flatMap((sex) =>
        Array.from(
          whole.population(2027)[sex],
          (count, age) => count - sum(zones.map((zone) => zone.population(2027)[sex][age])),
        ),
      );
      for (const zone of zones) {
        const accounts = accountsOf(zone.part, 2027);
        const { opening, births, deaths, immigration, emigration, closing } = accounts;
        gaps.push(
          ...closing.map(
            (count, age) =>
              opening[age] + births[age] - deaths[age] + immigration[age] - emigration[age] - count,
          ),
        );
        const { mortality, fertility } = zone.rates(2027);
        expect(
          Math.min(...Object.values(accounts).flat(), ...mortality.MALE, ...fertility.rates),
        ).toBeGreaterThanOrEqual(0);
      }
      expect(Math.max(...gaps.map(Math.abs))).toBeLessThan(1e-6);
    }),
    { seed: 17, numRuns: 40 },
  );
});

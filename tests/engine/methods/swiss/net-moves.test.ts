import { movesOf } from '../../../../src/engine/indicators/common/flows.ts';
import { stepModel } from '../../../../src/engine/projection/project.ts';
import { bothSexes, codes, dataOf, fertility, lifeTables, messageOf, people } from '../../data/toy-data.ts';
import { cantonRates, of, swiss, swissAssumptions } from './toy-canton.ts';

/** So many at each of 60 ages and for each sex. */
const net = (region, count, year = 2020, measure = 'NET_MIGRATION') =>
  bothSexes(measure, year, (age) => (age < 60 ? count : 0), { region });
const twoZones = (...more) =>
  dataOf(
    lifeTables(2020),
    fertility(2020),
    people(2020, () => 300, { region: 'North' }),
    people(2020, () => 100, { region: 'South' }),
    more,
  );
const balances = (projection, year = 2021, kind = 'INTERNATIONAL') =>
  ['North', 'South'].map((zone) => {
    const part = of(projection, zone);
    return movesOf(part.part, kind).net.valueAt(part, year);
  });
const near = (values) => values.map((value) => expect.closeTo(value, 8));

test.each([
  [3, -1],
  [1, -3],
  [2, -2],
  [3, 0.5],
])('zones with net figures of %d and %d in each cell keep them', (north, south) => {
  for (const holdToCanton of [false, true]) {
    const projection = swiss(twoZones(net('North', north), net('South', south)), { holdToCanton });
    for (const year of [2021, 2030])
      expect(balances(projection, year)).toEqual(near([120 * north, 120 * south]));
    expect(codes(projection)).not.toContain('ZONE_LOSSES_NOT_USED');
  }
});

test('so do those with net moves between cantons', () => {
  const measure = 'INTERCANTONAL_NET_MIGRATION';
  const projection = swiss(twoZones(net('North', 3, 2020, measure), net('South', -1, 2020, measure)));
  expect(balances(projection, 2021, 'INTERCANTONAL')).toEqual(near([360, -120]));
});

const data = twoZones(net('North', 3), net('South', -1));

test("what the canton's figure falls short of the zones' is taken from them by their people", () => {
  const adjustments = [{ target: 'IMMIGRATION', factor: 0, fromAge: 30, toAge: 30 }];
  expect(balances(swiss(data, { adjustments }))).toEqual(near([360 - 3, -120 - 1]));
});

test('a closed canton has no such moves', () => {
  expect(balances(swiss(data, { migration: null }))).toEqual([0, 0]);
});

test('losses that cannot be used are reported', () => {
  const regionalKeys = [{ region: 'South', kind: 'INTERNATIONAL', share: 0.5 }];
  const overridden = swiss(data, { regionalKeys });
  expect(balances(overridden)).toEqual(near([120, 120]));
  expect(messageOf(overridden, 'ZONE_LOSSES_NOT_USED')).toContain('regionalKeys');
  const gross = swiss(dataOf(data.tables, cantonRates({ DEATH_PROBABILITY: null, FERTILITY_RATE: null })));
  expect(messageOf(gross, 'ZONE_LOSSES_NOT_USED')).toContain('not a net figure');
});

test('zones that differ only in their losses do not share a cached step', () => {
  const inputs = (south) => {
    const own = twoZones(net('North', 3), net('South', south), net(undefined, 2));
    return stepModel(swissAssumptions(own)).inputs(2021);
  };
  expect(inputs(-1)).not.toEqual(inputs(-2));
});

test('a dataset without migration is projected as a closed one, with a warning', () => {
  const [unasked, closed] = [swiss(twoZones()), swiss(twoZones(), { migration: null })];
  expect(unasked.population(2030)).toEqual(closed.population(2030));
  expect(messageOf(unasked, 'MEASURE_ABSENT')).toContain('no migration');
});

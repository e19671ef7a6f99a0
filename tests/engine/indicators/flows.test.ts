import { chooseIndicator } from '../../../src/engine/indicators/choose-indicator.ts';
import { hasGrossFlows } from '../../../src/engine/indicators/common/flows.ts';
import { seriesOf, valueInYear } from '../../../src/engine/indicators/common/indicator.ts';
import { toyProjection, valuesOf } from './toy-projection.ts';

const projection = toyProjection({
  flows: {
    births: { MALE: 11, FEMALE: 10 },
    deaths: { MALE: 7, FEMALE: 6 },
    immigration: { MALE: 5, FEMALE: 1 },
    emigration: { MALE: 2, FEMALE: 3 },
  },
});

test('flows start in the year after the base year', () => {
  const births = seriesOf(projection, chooseIndicator({ kind: 'BIRTHS' }));
  expect(births).toEqual({ unit: 'PERSONS', years: [2021, 2022], values: [21, 21] });
  expect([2020, 2022, 2023].map((year) => valueInYear(births, year))).toEqual([null, 21, null]);
  expect(valuesOf({ kind: 'DEATHS' }, toyProjection({ endYear: 2020 }))).toEqual([]);
});

test('a flow can be one sex’s', () => {
  expect(valuesOf({ kind: 'DEATHS', sex: 'FEMALE' }, projection)).toEqual([6, 6]);
});

test('net migration is arrivals less departures', () => {
  expect(valuesOf({ kind: 'NET_MIGRATION' }, projection)).toEqual([1, 1]);
  expect(valuesOf({ kind: 'NET_MIGRATION', sex: 'FEMALE' }, projection)).toEqual([-2, -2]);
});

test('arrivals and departures are null where only a net figure is assumed', () => {
  const net = { ...projection, rates: () => ({ migration: { isGross: false } }) };
  expect(valuesOf({ kind: 'IMMIGRATION' }, projection)).toEqual([6, 6]);
  expect(valuesOf({ kind: 'EMIGRATION', sex: 'MALE' }, projection)).toEqual([2, 2]);
  expect(valuesOf({ kind: 'EMIGRATION' }, net)).toEqual([null, null]);
});

test.each([true, false])('gross flows are known where the assumption is gross: %s', (isGross) => {
  expect(hasGrossFlows(toyProjection({ migration: { isGross } }))).toBe(isGross);
});

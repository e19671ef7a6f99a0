import { envelope } from '../../../src/engine/analysis/compare-results.ts';
import { differences } from '../../../src/engine/analysis/differences.ts';

test('lists the fields that differ, whatever the order of keys, and takes null as unset', () => {
  const first = { method: 'LESLIE', fertility: { maleShare: null, meanAge: [{ year: 2030, value: 31 }] } };
  const second = { fertility: { meanAge: [{ value: 31, year: 2030 }] }, method: 'LESLIE' };
  expect(differences([first, second])).toEqual([]);
  const third = { method: 'LESLIE', fertility: { maleShare: 0.5, meanAge: [{ year: 2030, value: 32.5 }] } };
  expect(differences([first, second, third])).toEqual([
    { field: 'fertility.maleShare', values: [null, null, '0.5'] },
    { field: 'fertility.meanAge', values: ['2030: 31', '2030: 31', '2030: 32.5'] },
  ]);
});

test('a table of coefficients is named by its source', () => {
  const shares = (source, immigration) => ({ shares: { source, immigration } });
  expect(differences([shares('Census', [0.4, 0.6]), shares('Register', [0.5, 0.5])])).toEqual([
    { field: 'shares', values: ['Census', 'Register'] },
  ]);
});

test('the envelope skips undefined values, and is undefined where all are', () => {
  const series = (values) => ({ unit: 'PER_100', years: [2030, 2031, 2032], values });
  const { min, max } = envelope([series([1, null, null]), series([3, 5, null]), series([2, 4, null])]);
  expect([min.values, max.values]).toEqual([
    [1, 4, null],
    [3, 5, null],
  ]);
});

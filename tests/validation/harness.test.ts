import { tmpdir } from 'node:os';
import { formatSuite } from '../../validation/report.ts';
import { runSuite } from '../../validation/run-suite.ts';
import { verdictOf } from '../../validation/suite.ts';
import { summarise } from '../../validation/summary.ts';

test.each([
  [-202, { relative: 0.01 }, 'ok'],
  [-203, { relative: 0.01 }, 'MISS'],
  [-199.5, { absolute: 0.5 }, 'ok'],
  [-199, { absolute: 0.5 }, 'MISS'],
  [0, undefined, 'shown'],
  [NaN, undefined, 'MISS'],
  [NaN, { absolute: 1 }, 'MISS'],
])('%d against -200 within %j is %s', (ours, tolerance, verdict) => {
  expect(verdictOf({ name: '', published: -200, ours, tolerance })).toBe(verdict);
});

test('misses and empty sections fail, and absent files are listed', async () => {
  const sections = [
    {
      title: 'Off',
      figures: () => [{ name: 'people', published: 20_000, ours: 21_000, tolerance: { relative: 0.01 } }],
    },
    { title: 'Empty', figures: () => [] },
    { title: 'Absent', needs: ['no/such.csv'], figures: () => [] },
  ];
  const result = await runSuite({ title: 'Trial', order: 1, sections }, tmpdir());
  expect(summarise([result])).toMatchObject({
    failures: ['Off: people', 'Empty: Error: The section has no figures.'],
    skips: ['Absent (needs no/such.csv)'],
  });
  expect(formatSuite(result).replace(/ +/g, ' ')).toContain(
    '| people | 20,000 | 21,000 | +5.00% | 1% | MISS |',
  );
});

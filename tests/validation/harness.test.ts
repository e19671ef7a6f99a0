import { tmpdir } from 'node:os';
import { formatPage } from '../../validation/page.ts';
import { formatSuite } from '../../validation/report.ts';
import { runSuite } from '../../validation/run-suite.ts';
import type { Figure, Section } from '../../validation/suite.ts';
import { summarise } from '../../validation/summary.ts';
import { verdictOf, worstOf } from '../../validation/verdict.ts';

const OFF = { name: 'people', published: 20_000, ours: 21_000, tolerance: { relative: 0.01 } };
const NEAR = { ...OFF, name: 'near', ours: 20_100 };

function section(title: string, figures: Figure[], more: Partial<Section> = {}): Section {
  return { title, evidence: 'INDEPENDENT', reason: 'A census.', figures: () => figures, ...more };
}

const run = (...sections: Section[]) => runSuite({ title: 'Trial', order: 1, sections }, tmpdir());
const failuresOf = async (...sections: Section[]) => summarise([await run(...sections)]).failures;
const squeezed = (text: string) => text.replace(/ +/g, ' ');

test.each([
  [-202, { relative: 0.01 }, 'ok'],
  [-203, { relative: 0.01 }, 'MISS'],
  [-199.5, { absolute: 0.5 }, 'ok'],
  [-199, { absolute: 0.5 }, 'MISS'],
  [0, undefined, 'shown'],
  [NaN, undefined, 'MISS'],
  [NaN, { absolute: 1 }, 'MISS'],
])('%d against -200 within %j is %s', (ours, tolerance, verdict) => {
  expect(verdictOf({ name: '', published: -200, ours, tolerance }, 'INDEPENDENT')).toBe(verdict);
});

test('misses and empty sections fail, and absent files are listed', async () => {
  const result = await run(
    section('Off', [OFF]),
    section('Empty', []),
    section('Absent', [], { needs: ['no/such.csv'] }),
  );
  expect(summarise([result])).toMatchObject({
    failures: ['Off: people', 'Empty: Error: The section has no figures.'],
    skips: ['Absent (needs no/such.csv)'],
  });
  expect(squeezed(formatSuite(result))).toContain('| people | 20,000 | 21,000 | +5.00% | 1% | MISS |');
});

describe('a tolerance', () => {
  const exact = (figure: Omit<Figure, 'name' | 'ours'>) =>
    failuresOf(section('Taxes', [{ name: '2070', ours: figure.published, ...figure }]));

  test.each([
    { published: 0.02, tolerance: { absolute: 4 } },
    { published: -4, tolerance: { absolute: 4 } },
    { published: 50, tolerance: { relative: 1 } },
    { published: 0.02, tolerance: { absolute: 4 }, scale: 100 },
    { published: 0, tolerance: { absolute: 1e-6 } },
    { published: 0, tolerance: { absolute: 3 }, scale: 3 },
  ])('that cannot fail is refused, even where ours is exact: %j', async (figure) => {
    expect(await exact(figure)).toEqual([expect.stringMatching(/^Taxes: .*checks nothing: "2070"/)]);
  });

  test.each([
    { published: -6.71, tolerance: { absolute: 4 } },
    { published: 0, tolerance: { absolute: 0 } },
    { published: 0, tolerance: { absolute: 3 }, scale: 100 },
  ])('that can fail is accepted: %j', async (figure) => {
    expect(await exact(figure)).toEqual([]);
  });
});

describe('evidence', () => {
  test.each([{ evidence: undefined }, { reason: '' }])('must be declared: %p', async (lacking) => {
    await expect(run(section('Bare', [NEAR], lacking))).rejects.toThrow('"Bare" must declare its evidence');
  });

  test('is printed with its reason, and the summary starts with the independent', async () => {
    const result = await run(
      section('Totals', [NEAR], { evidence: 'TUNED', reason: 'Fitted to them.' }),
      section('Office', [NEAR]),
    );
    expect(formatSuite(result)).toContain('### Totals\n\n**Tuned.** Fitted to them.');
    expect(summarise([result]).byEvidence).toBe('Independent:\n- Office\n\nTuned:\n- Totals');
  });

  test('that is not met shows its miss, and neither passes nor fails', async () => {
    const result = await run(section('Known', [OFF, NEAR], { evidence: 'NOT_MET' }));
    expect(squeezed(formatSuite(result))).toContain('| +5.00% | 1% | not met |');
    expect(summarise([result])).toMatchObject({ passed: 0, failures: [] });
  });

  test('that is not met still fails without a number, or once it is met', async () => {
    const evidence = 'NOT_MET';
    expect(
      await failuresOf(
        section('Broken', [{ ...OFF, ours: NaN }], { evidence }),
        section('Mended', [NEAR], { evidence }),
      ),
    ).toEqual(['Broken: people', expect.stringMatching(/^Mended: .*meets every tolerance/)]);
  });
});

describe('the page', () => {
  const shown = { name: 'shown', published: 10, ours: 20 };

  test('takes as worst the row that uses most of its tolerance, or else the largest relative gap', () => {
    const tight = { name: 'tight', published: 100, ours: 100.09, tolerance: { absolute: 0.1 } };
    expect(worstOf([shown, NEAR, tight])).toBe(tight);
    expect(worstOf([{ name: 'large', published: 1000, ours: 1100 }, shown])).toBe(shown);
  });

  test('has the worst and the featured rows alone', async () => {
    const figures = [NEAR, { ...NEAR, name: 'worse', ours: 20_150 }, { ...shown, featured: true }];
    const page = squeezed(formatPage('', [await run(section('Office', figures))]));
    expect(page).toContain('| Office | worse | 20,000 | 20,150 | +0.75% | 1% |\n| | shown |');
    expect(page).not.toContain('| near |');
  });

  test('does not change with floating-point noise', async () => {
    const pageWith = async (...gaps: number[]) => {
      const figures = gaps.map((ours, row) => ({
        name: `${row}`,
        published: 0,
        ours,
        tolerance: { absolute: 1e-8 },
        scale: 1,
      }));
      return formatPage('', [await run(section('Fit', figures))]);
    };
    expect(await pageWith(1e-13, 2e-15)).toBe(await pageWith(0, 4e-12));
  });
});

describe('bounds', () => {
  const covered = (ours: number, tolerance: Figure['tolerance']) => ({
    name: 'held',
    published: 80,
    ours,
    tolerance,
  });

  test.each([
    [70, { atLeast: 70, atMost: 90 }, 'ok'],
    [69.9, { atLeast: 70, atMost: 90 }, 'MISS'],
    [90.1, { atLeast: 70, atMost: 90 }, 'MISS'],
    [100, { atLeast: 88 }, 'ok'],
    [80, { atLeast: 88 }, 'MISS'],
    [0.1, { atMost: 0 }, 'MISS'],
    [NaN, { atMost: 90 }, 'MISS'],
  ])('%d against %j is %s', (ours, tolerance, verdict) => {
    expect(verdictOf(covered(ours, tolerance), 'INDEPENDENT')).toBe(verdict);
  });

  test('are printed, and the row nearest to one is the worst', async () => {
    const figures = [
      covered(72, { atLeast: 70, atMost: 90 }),
      covered(99, { atLeast: 88 }),
      covered(5, { atMost: 9 }),
    ];
    const text = squeezed(formatSuite(await run(section('Held', figures))));
    for (const cell of ['70 to 90', 'at least 88', 'at most 9']) expect(text).toContain(`| ${cell} | ok |`);
    expect(worstOf(figures)).toBe(figures[0]);
  });
});

import { EVIDENCE, type Evidence, KINDS } from './evidence.ts';
import { cellsOf, formatTable, NUMBER_COLUMNS } from './report.ts';
import type { SectionResult, SuiteResult } from './run-suite.ts';
import { boundsOf, gapOf, NOISE, worstOf } from './verdict.ts';

const OPENING = `# Validation

How close Kohorte comes to other people's results. Three independent comparisons carry most weight:`;

const GUIDE = `They show that, given the same assumptions, Kohorte computes much the same result. They do not show that the
assumptions will come true. \`de16\`, the current German family, is [tuned](#tuned) to its official totals, and some
published figures are [not met](#not-met).

## Running it

\`\`\`sh
npm run validate -- FOLDER                   # prints every row of every comparison
npm run validate -- FOLDER --suite regional  # one suite; --help lists them
npm run validate -- FOLDER --write           # rewrites this page
\`\`\`

The folder holds the statistical offices' files, which are not part of the project. Comparisons that need an absent
file are skipped and listed, and that fails when \`CI\` is set. The command also fails on a missed tolerance that is
not declared below, on a tolerance as large as the published value, and when this page differs from its results.

The tables give each comparison's worst row: the one that uses most of its tolerance or, where there is none, the one
with the largest relative gap. A few other rows of note follow it. A row without a tolerance is only shown. Many
tolerances lie a little above what a plain implementation reaches, so read the difference rather than the pass.`;

const SOURCES = `## Sources

- Felix Heinzl, "Bevölkerungsvorausberechnung".
- Alena Myšičková (2007), "Stochastische Bevölkerungsvorausberechnung für Deutschland und ihre Bedeutung für ein
  zukünftiges Rentenmodell". The pension tables are hers.
- Statistik Aargau (2020), "Technischer Begleitbericht zu den Aargauer Bevölkerungsprojektionen 2020-2050".
- Statistisches Bundesamt (Destatis, 2017), "Kohortensterbetafeln für Deutschland".
- The research model behind \`de2010\` is from a German paper that compares its own model with the 12th coordinated
  projection. The copy used names neither author nor title.`;

/** docs/validation.md, before Prettier. */
export function formatPage(headline: string, results: readonly SuiteResult[]): string {
  const sections = results.flatMap((result) => result.sections);
  return [OPENING, headline, GUIDE, ...KINDS.flatMap((kind) => formatKind(kind, sections)), SOURCES].join(
    '\n\n',
  );
}

function formatKind(kind: Evidence, all: readonly SectionResult[]): string[] {
  const results = all.filter(({ section }) => section.evidence === kind);
  const notes = results.map(({ section: { title, reason, note } }) =>
    [`- **${title}.**`, reason, note].filter(Boolean).join(' '),
  );
  return [
    `## ${EVIDENCE[kind].label}`,
    EVIDENCE[kind].meaning,
    formatTable(['Comparison', 'Worst row', ...NUMBER_COLUMNS], results.flatMap(rowsOf)),
    notes.join('\n'),
  ];
}

function rowsOf({ section, figures }: SectionResult): string[][] {
  const worst = worstOf(figures);
  const agreement = [
    `Every checked row agrees within ${NOISE.toExponential()}`,
    ...NUMBER_COLUMNS.map(() => ''),
  ];
  return [
    [section.title, ...(gapOf(worst) < NOISE && !boundsOf(worst) ? agreement : cellsOf(worst))],
    ...figures
      .filter((figure) => figure.featured && figure !== worst)
      .map((figure) => ['', ...cellsOf(figure)]),
  ];
}

import { EVIDENCE } from './evidence.ts';
import type { SectionResult, SuiteResult } from './run-suite.ts';
import type { Bounds, Figure } from './suite.ts';
import { boundsOf, verdictOf } from './verdict.ts';

/** The columns of `cellsOf` after the figure's name. */
export const NUMBER_COLUMNS = ['Published', 'Ours', 'Difference', 'Tolerance'];
/** Smaller numbers are written with an exponent. */
const SMALLEST_FIXED = 1e-4;
/** Larger numbers have no decimals, and without a tolerance their difference is in per cent. */
const LARGE = 10_000;

/** Markdown that also reads well in a terminal. */
export function formatSuite({ title, sections }: SuiteResult): string {
  return [`## ${title}`, ...sections.flatMap(formatSection)].join('\n\n');
}

function formatSection({ section, figures, absent, error }: SectionResult): string[] {
  const { title, evidence, reason, note } = section;
  const heading = [`### ${title}`, `**${EVIDENCE[evidence].label}.** ${reason}`, ...(note ? [note] : [])];
  if (absent.length > 0) return [...heading, `Skipped: needs ${absent.join(', ')}.`];
  if (error) return [...heading, `FAILED: ${error}`];
  const rows = figures.map((figure) => [...cellsOf(figure), verdictOf(figure, evidence)]);
  return [...heading, formatTable(['Figure', ...NUMBER_COLUMNS, 'Result'], rows)];
}

export function cellsOf(figure: Figure): string[] {
  const { name, published, ours, tolerance } = figure;
  const digits = figure.digits ?? defaultDigits(figure);
  const gap = ours - published;
  // Rounding noise is worth showing only where the tolerance or the figure is as small.
  const isTiny =
    Math.abs(tolerance && 'absolute' in tolerance ? tolerance.absolute : published) < SMALLEST_FIXED;
  const number = (value: number): string =>
    isTiny && value !== 0 && Math.abs(value) < SMALLEST_FIXED ? value.toExponential(1) : fixed(value, digits);
  const [difference, allowed] =
    tolerance && 'relative' in tolerance
      ? [relativeGap(gap / Math.abs(published), tolerance.relative), relative(tolerance.relative)]
      : tolerance && 'absolute' in tolerance
        ? [signed(number(gap)), short(tolerance.absolute)]
        : [published >= LARGE ? percent(gap / published) : signed(number(gap)), range(boundsOf(figure))];
  const label = name.replaceAll('|', '\\|');
  return [label, number(published), number(ours), difference, allowed];
}

function range({ atLeast, atMost }: Partial<Bounds> = {}): string {
  if (atLeast === undefined) return atMost === undefined ? '' : `at most ${short(atMost)}`;
  return atMost === undefined ? `at least ${short(atLeast)}` : `${short(atLeast)} to ${short(atMost)}`;
}

function defaultDigits({ published, tolerance }: Figure): number {
  if (Math.abs(published) >= LARGE) return 0;
  const scale = tolerance && 'absolute' in tolerance ? tolerance.absolute : Math.abs(published) / 100;
  return scale > 0 ? Math.min(6, Math.max(2, 1 - Math.floor(Math.log10(scale)))) : 2;
}

function fixed(value: number, digits: number): string {
  const rounded = Number(value.toFixed(digits)) + 0;
  return rounded.toLocaleString('en-US', { minimumFractionDigits: digits, maximumFractionDigits: digits });
}

function signed(text: string): string {
  return /^[\d.,]*[1-9]/.test(text) ? `+${text}` : text;
}

function relativeGap(gap: number, tolerance: number): string {
  return tolerance < SMALLEST_FIXED ? signed(gap.toExponential(1)) : percent(gap);
}

function percent(gap: number): string {
  return signed(`${fixed(100 * gap, 2)}%`);
}

function relative(tolerance: number): string {
  return tolerance < SMALLEST_FIXED ? `${short(tolerance)} relative` : `${short(100 * tolerance)}%`;
}

function short(value: number): string {
  if (value !== 0 && value < SMALLEST_FIXED) return value.toExponential(0);
  return value.toLocaleString('en-US', { maximumSignificantDigits: 4 });
}

export function formatTable(header: readonly string[], rows: readonly string[][]): string {
  const widths = header.map((title, column) =>
    Math.max(title.length, ...rows.map((cells) => cells[column].length)),
  );
  const isText = (column: number): boolean => !NUMBER_COLUMNS.includes(header[column]);
  const pad = (cell: string, column: number): string =>
    isText(column) ? cell.padEnd(widths[column]) : cell.padStart(widths[column]);
  const rule = widths.map((width, column) => '-'.repeat(width - 1) + (isText(column) ? '-' : ':'));
  return [header, rule, ...rows].map((cells) => `| ${cells.map(pad).join(' | ')} |`).join('\n');
}

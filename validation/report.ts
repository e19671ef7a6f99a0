import type { SectionResult, SuiteResult } from './run-suite.ts';
import { type Figure, verdictOf } from './suite.ts';

const HEADER = ['Figure', 'Published', 'Ours', 'Difference', 'Tolerance', 'Result'];
/** Smaller numbers are written with an exponent. */
const SMALLEST_FIXED = 1e-4;

/** Markdown that also reads well in a terminal. */
export function formatSuite({ title, sections }: SuiteResult): string {
  return [`## ${title}`, ...sections.flatMap(formatSection)].join('\n\n');
}

function formatSection({ section, figures, absent, error }: SectionResult): string[] {
  const heading = [`### ${section.title}`, ...(section.note ? [section.note] : [])];
  if (absent.length > 0) return [...heading, `Skipped: needs ${absent.join(', ')}.`];
  return [...heading, error ? `FAILED: ${error}` : formatTable(figures.map(cellsOf))];
}

function cellsOf(figure: Figure): string[] {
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
      : [signed(number(gap)), tolerance ? short(tolerance.absolute) : ''];
  const label = name.replaceAll('|', '\\|');
  return [label, number(published), number(ours), difference, allowed, verdictOf(figure)];
}

function defaultDigits({ published, tolerance }: Figure): number {
  if (Math.abs(published) >= 10_000) return 0;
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
  return signed(tolerance < SMALLEST_FIXED ? gap.toExponential(1) : `${fixed(100 * gap, 2)}%`);
}

function relative(tolerance: number): string {
  return tolerance < SMALLEST_FIXED ? `${short(tolerance)} relative` : `${short(100 * tolerance)}%`;
}

function short(value: number): string {
  if (value !== 0 && value < SMALLEST_FIXED) return value.toExponential(0);
  return value.toLocaleString('en-US', { maximumSignificantDigits: 4 });
}

function formatTable(rows: readonly string[][]): string {
  const widths = HEADER.map((title, column) =>
    Math.max(title.length, ...rows.map((cells) => cells[column].length)),
  );
  const isText = (column: number): boolean => column === 0 || column === HEADER.length - 1;
  const pad = (cell: string, column: number): string =>
    isText(column) ? cell.padEnd(widths[column]) : cell.padStart(widths[column]);
  const rule = widths.map((width, column) => '-'.repeat(width - 1) + (isText(column) ? '-' : ':'));
  return [HEADER, rule, ...rows].map((cells) => `| ${cells.map(pad).join(' | ')} |`).join('\n');
}

export const SPACES = ' ';

/** In order of preference: a comma is the likeliest to occur inside a cell. */
const DELIMITERS = ['\t', ';', '|', ','];
const SAMPLE_LINES = 200;
const SAMPLE_LINE_LENGTH = 10_000;

/** The delimiter that splits most lines into the same number of cells. */
export function detectDelimiter(lines: readonly string[]): string {
  const stride = Math.ceil(lines.length / SAMPLE_LINES ** 2) | 1;
  const filled = lines.filter((line, index) => index % stride === 0 && /\S/.test(line));
  const step = Math.ceil(filled.length / SAMPLE_LINES);
  const sample = filled
    .filter((_, index) => index % step === 0)
    .map((line) =>
      line
        .slice(0, SAMPLE_LINE_LENGTH)
        .replace(/"[^"]*"/g, '_')
        .trimEnd(),
    );
  const scores = DELIMITERS.map((delimiter) => sample.filter((line) => line.includes(delimiter)).length);
  const best = Math.max(...scores);
  const found = DELIMITERS[scores.findIndex((score) => score >= 0.7 * best)];

  // In aligned columns a comma can only be a decimal mark, or part of a title.
  const aligned = sample.filter(
    (line) => /^ *\S+( +[-+\d.,]*[\d.+-]){2,}$/.test(line) && !/, |[;|]/.test(line),
  ).length;
  return aligned > 0 && aligned >= (found === ',' ? 0.7 : 1) * best ? SPACES : best > 0 ? found : SPACES;
}

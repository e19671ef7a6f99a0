import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { ROOT } from '../support/process.ts';
import { type Correction, CORRECTIONS } from './corrections.ts';

export const FOLDER = join(ROOT, 'tests/released/files');

/** Named results, each with named fields. */
export type Results = Record<string, Record<string, unknown>>;

export const read = (file: string) => readFileSync(join(FOLDER, file), 'utf8');
export const recordsLike = (pattern: RegExp) => readdirSync(FOLDER).filter((file) => pattern.test(file));

/** Twelve digits are well within the tolerance. */
export const toJson = (value: unknown) =>
  JSON.stringify(value, (_, inner) => (typeof inner === 'number' ? Number(inner.toPrecision(12)) : inner));

/** Math.exp and its kin may differ in their last bits between versions of Node. */
const TOLERANCE = 1e-9;
/** What rounding leaves of a difference that is really zero, relative to the largest number beside it. */
const NOISE = 1e-14;

/** An object may gain fields. */
function agrees(expected: unknown, actual: unknown, scale = 0): boolean {
  if (typeof expected === 'number' && typeof actual === 'number')
    return Math.abs(actual - expected) <= TOLERANCE * Math.abs(expected) + NOISE * scale;
  if (Array.isArray(expected)) {
    const largest = Math.max(0, ...expected.filter((item) => typeof item === 'number').map(Math.abs));
    return (
      Array.isArray(actual) &&
      actual.length === expected.length &&
      expected.every((item, index) => agrees(item, actual[index], largest))
    );
  }
  if (expected && typeof expected === 'object')
    return Object.entries(expected).every(([key, value]) => agrees(value, actual?.[key]));
  return expected === actual;
}

const pick = (result: Results[string], fields: string[]) =>
  Object.fromEntries(fields.map((field) => [field, result[field]]));

/** One message for each recorded result that is no longer given, corrections aside. */
export function differences(
  file: string,
  recorded: Results,
  actual: Results,
  corrections = CORRECTIONS,
): string[] {
  return Object.keys(recorded).flatMap((result) => {
    const now = actual[result];
    if (!now) return [`${result} is gone.`];
    if (now.error && !('error' in recorded[result])) return [`${result} throws ${now.error}`];
    const own = corrections.filter((entry) => entry.file === file && entry.result === result);
    const expected = Object.assign({}, recorded[result], ...own.map(({ values }) => values));
    const changed = Object.keys(expected).filter((field) => !agrees(expected[field], now[field]));
    if (changed.length === 0) return [];
    const entry = toJson({ file, result, reason: '', values: pick(now, changed) });
    return [`${result} was ${toJson(pick(expected, changed))}\n  and is now ${entry}`];
  });
}

/** Why an entry corrects nothing, if so. One whose values are no longer given shows among the differences. */
export function staleness({ result, reason, values }: Correction, recorded: Results): string | undefined {
  if (!reason.trim()) return 'It gives no reason.';
  if (!recorded[result]) return 'No such result was recorded.';
  if (Object.keys(values).length === 0) return 'It gives no values.';
  const idle = Object.keys(values).find(
    (field) => !(field in recorded[result]) || agrees(recorded[result][field], values[field]),
  );
  return idle && `${idle} was not recorded, or was recorded with this value.`;
}

/** Throws plain text, because Jest would escape the entries that are there to be pasted. */
export function assertNone(messages: string[], advice = 'List a deliberate change in corrections.ts.') {
  if (messages.length > 0)
    throw new Error(`${messages.length} changed. ${advice}\n\n${messages.join('\n\n')}`);
}

export const resultsIn = (file: string): Results => JSON.parse(read(file)).results;

export const assertAsRecorded = (file: string, actual: Results) =>
  assertNone(differences(file, resultsIn(file), actual));

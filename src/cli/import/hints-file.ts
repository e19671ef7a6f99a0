import { readFileSync, writeFileSync } from 'node:fs';
import { basename } from 'node:path';
import type { Question } from '../../import/questions.ts';
import { CommandError } from '../common/command-error.ts';
import { onDisk } from './on-disk.ts';
import { HINTS, type Hints, type ImportOptions } from './options.ts';

/** Hints by file name, in which `*` stands for any text. */
type HintsFile = Readonly<Record<string, Hints>>;

/** Each file's hints. Those of the command line overrule those of the hints file, and lists are joined. */
export function hintsOf(paths: readonly string[], options: ImportOptions): Hints[] {
  const { hints = {}, column: columns, label: labels } = options;
  const stray = Object.keys(hints).find(
    (file) => !paths.some((path) => file === path || file === basename(path)),
  );
  if (stray) throw new CommandError(`--hints names ${stray}, which is not among the files.`);
  const kept = options.hintsFile ? readHints(options.hintsFile) : {};
  const flags = { ...Object.fromEntries(HINTS.map((hint) => [hint, options[hint]])), columns, labels };
  return paths.map((path) => {
    const own = Object.keys(kept).filter((pattern) => fits(pattern, path));
    if (options.hintsFile && own.length === 0)
      console.error(`${options.hintsFile} has no hints for ${path}.`);
    return joined([
      ...own.map((pattern) => withoutBlanks(kept[pattern])),
      { ...flags, ...(hints[path] ?? hints[basename(path)]) },
    ]);
  });
}

/** With the first answer to each question that refused a file, for the user to fill in. */
export function saveHints(
  paths: readonly string[],
  options: ImportOptions,
  questions: readonly Question[],
): void {
  const { saveHints: target } = options;
  if (!target) return;
  const kept = options.hintsFile ? readHints(options.hintsFile) : {};
  const added = hintsOf(paths, { ...options, hintsFile: undefined }).map((given, index): [string, Hints] => {
    const name =
      Object.keys(kept).findLast(
        (pattern) => fits(pattern, paths[index]) && paths.filter((path) => fits(pattern, path)).length === 1,
      ) ?? basename(paths[index]);
    const blanks = questions.flatMap(({ file, isRequired, answers }) =>
      file === index && isRequired ? (answers[0]?.template ?? []) : [],
    );
    return [name, joined([withoutBlanks(kept[name] ?? {}), given, ...(blanks as Hints[])])];
  });
  onDisk('write', target, () =>
    writeFileSync(target, `${JSON.stringify({ ...kept, ...Object.fromEntries(added) }, null, 2)}\n`),
  );
}

function readHints(path: string): HintsFile {
  const text = onDisk('read', path, () => readFileSync(path, 'utf8'));
  const isObject = (value: unknown): value is object =>
    typeof value === 'object' && value !== null && !Array.isArray(value);
  let json: unknown;
  try {
    json = JSON.parse(text.replace(/^\ufeff/, ''));
  } catch (error) {
    throw new CommandError(`${path} is not JSON: ${(error as Error).message}`);
  }
  if (isObject(json) && Object.values(json).every(isObject)) return json as HintsFile;
  throw new CommandError(`${path} must hold hints by file name, such as { "*": { "measure": "DEATHS" } }.`);
}

function fits(pattern: string, path: string): boolean {
  const source = pattern.replace(/[^\w*]/g, '\\$&').replace(/\*+/g, '.*');
  return [path, basename(path)].some((name) => new RegExp(`^${source}$`).test(name));
}

/** A blank that was not filled in is asked again. */
function withoutBlanks(hints: Hints): Hints {
  const isFilled = (item: unknown): boolean => item !== null && !Object.values(item as object).includes(null);
  const filled = Object.entries(hints).filter(([, value]) => value !== null);
  return Object.fromEntries(
    filled.map(([hint, value]) => [hint, Array.isArray(value) ? value.filter(isFilled) : value]),
  );
}

function joined(all: readonly Hints[]): Hints {
  const hints = new Map<string, unknown>();
  for (const [hint, value] of all.flatMap((one) => Object.entries(one))) {
    const earlier = hints.get(hint);
    const areLists = Array.isArray(earlier) && Array.isArray(value) && hint !== 'headingRows';
    if (value !== undefined) hints.set(hint, areLists ? earlier.concat(value) : (value ?? earlier ?? null));
  }
  return Object.fromEntries(hints);
}

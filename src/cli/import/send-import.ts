import { readFileSync, statSync } from 'node:fs';
import { parse } from 'node:path';
import type { Warning } from '../../engine/core/index.ts';
import { checkSize, MAX_IMPORT_BYTES } from '../../import/common/file-limits.ts';
import type { Inquiry } from '../../import/questions.ts';
import type { FileReport } from '../../import/report.ts';
import type { Api } from '../common/api.ts';
import { flagOf } from '../common/arguments.ts';
import { CommandError } from '../common/command-error.ts';
import { describePreviews } from './describe-previews.ts';
import { hintsOf, saveHints } from './hints-file.ts';
import { onDisk } from './on-disk.ts';
import { HINTS, type Hints, type ImportOptions } from './options.ts';

export interface Outcome extends Inquiry {
  /** Null after a dry run. */
  readonly dataset: { readonly id: string; readonly name: string } | null;
  readonly files: readonly FileReport[];
  readonly warnings: readonly Warning[];
}

interface Fault {
  readonly field: readonly string[] | null;
  readonly message: string;
}

export interface LocalFile {
  /** As the user gave it. */
  readonly name: string;
  readonly path: string;
  readonly hints: Hints;
}

export interface Input {
  readonly dryRun?: boolean;
  readonly files: readonly { readonly name: string }[];
  readonly [field: string]: unknown;
}

/** What every import's payload has. */
export const ANSWER_FIELDS = `
  warnings { code message severity params }
  previews { name format tables { sheet rowCount rows { number role cells } columns { name letter role meaning } } }
  questions { file message isRequired column labels answers { hint template choices } }
  userErrors { field message }`;

export type Answered<Result> = Result & Inquiry & { readonly userErrors: readonly Fault[] };

const IMPORT = `mutation ($input: DatasetImportInput!) {
  datasetImport(input: $input) {
    dataset { id name }
    files {
      name format sheets decimalMark totalsChecked levels triangleCount yearsOfMoves
      columns { name role }
      measures {
        measure unit years sexes nationalities regions fromAge toAge lastIsOpen hasAgeGroups
        stockDate ageDefinition missingCells totals { year sex value }
      }
    }
    ${ANSWER_FIELDS}
  }
}`;

/** Fails at once if one is missing. */
export function filesAt(paths: readonly string[], options: ImportOptions): LocalFile[] {
  const hints = hintsOf(paths, options);
  for (const path of paths) onDisk('read', path, () => statSync(path));
  return paths.map((path, index) => ({ name: path, path, hints: hints[index] }));
}

export function inputOf(local: readonly LocalFile[], options: ImportOptions): Input {
  const {
    name = parse(local[0].name).name,
    source,
    basedOn,
    shared,
    dryRun,
    reuse,
    lastObservedYear,
  } = options;
  const size = local.reduce((sum, { path }) => sum + onDisk('read', path, () => statSync(path).size), 0);
  checkSize([], 'The files hold', size, MAX_IMPORT_BYTES);
  const files = local.map(({ name, path, hints }) => ({
    ...hints,
    name,
    contentBase64: onDisk('read', path, () => readFileSync(path, 'base64')),
  }));
  return { name, source, basedOn, shared, dryRun, reuse, lastObservedYear, files };
}

export async function sendImport(api: Api, input: Input, options: ImportOptions): Promise<Outcome> {
  const { datasetImport } = await api<{ datasetImport: Answered<Outcome> }>(IMPORT, { input });
  const outcome = accepted(
    datasetImport,
    input.files.map(({ name }) => name),
    options,
  );
  return input.dryRun ? { ...outcome, dataset: null } : outcome;
}

/** Saves the hints if asked to, and turns a refusal into an error with every fault. */
export function accepted<Result>(
  answer: Answered<Result>,
  paths: readonly string[],
  options: ImportOptions,
): Omit<Answered<Result>, 'userErrors'> {
  const { userErrors, ...outcome } = answer;
  saveHints(paths, options, answer.questions);
  if (userErrors.length === 0) return outcome;
  if (options.json) console.log(JSON.stringify(answer));
  else if (options.dryRun) console.log(describePreviews(answer.previews));
  const asked = answer.questions.filter(({ isRequired, answers }) => isRequired && answers.length > 0);
  const advice = options.saveHints
    ? `Fill in the nulls in ${options.saveHints}, and run again with --hints-file ${options.saveHints}.`
    : '--dry-run shows how the files were taken, and --save-hints FILE writes these questions down to be answered.';
  const isWorthAdvice = asked.length > (options.saveHints ? 0 : 1);
  throw new CommandError([...userErrors.map(withOption), ...(isWorthAdvice ? [advice] : [])].join('\n'));
}

/** Messages name the API's fields. */
function withOption({ field, message }: Fault): string {
  const hint = field?.at(-1) ?? '';
  if (hint === 'datasetId') return `${message} (Use --dataset.)`;
  if (hint === 'where' && /several populations/.test(message))
    return `${message} (Use --where COLUMN=VALUE, or --country for the UN's and Eurostat's files.)`;
  if (hint === 'columns') return `${message} (Use --column COLUMN=ROLE, or --hints.)`;
  if (!HINTS.includes(hint)) return message;
  return `${message} (Use ${flagOf(hint)}${hint === 'where' ? ' COLUMN=VALUE' : ''}.)`;
}

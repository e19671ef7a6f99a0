import { type FieldPath, UserError, type Warning, type WarningParams } from '../engine/core/index.ts';
import { type Hints, SHEETS, UNIT_EXPONENTS } from './common/file-input.ts';
import { NAMED_LABELS, quote, type Topic, Unreadable } from './common/unreadable.ts';
import type { FilePreview } from './preview.ts';

/** Something that a file leaves open. The served schema describes each field. */
export interface Question {
  readonly file: number;
  readonly message: string;
  readonly isRequired: boolean;
  readonly column: string | null;
  readonly labels: readonly string[];
  readonly answers: readonly Answer[];
}

export interface Answer {
  readonly hint: keyof Hints;
  readonly template: object;
  readonly choices: readonly string[];
}

/** What a page needs to show a file and ask about it. */
export interface Inquiry {
  readonly previews: readonly FilePreview[];
  readonly questions: readonly Question[];
}

/** All that is wrong with an import. As an error it is the first of them. */
export class ImportRefusal extends UserError {
  constructor(
    readonly errors: readonly UserError[],
    readonly inquiry: Inquiry,
  ) {
    super(errors[0].code, errors[0].field, errors[0].message);
  }

  override under(path: FieldPath): UserError {
    return new ImportRefusal(
      this.errors.map((error) => error.under(path)),
      this.inquiry,
    );
  }
}

const LONGEST_LABEL = 400;

const CHOICES: Partial<Record<string, readonly string[]>> = {
  measure: [
    'POPULATION',
    'DEATHS',
    'DEATH_RATE',
    'DEATH_PROBABILITY',
    'EXPOSURE',
    'BIRTHS',
    'FERTILITY_RATE',
    'IMMIGRATION',
    'EMIGRATION',
    'NET_MIGRATION',
  ],
  sex: ['MALE', 'FEMALE'],
  unit: Object.keys(UNIT_EXPONENTS),
  decimalMark: ['POINT', 'COMMA'],
  stockDate: ['START_OF_YEAR', 'MID_YEAR', 'END_OF_YEAR'],
  ageDefinition: ['COMPLETED', 'REACHED'],
  columns: ['AGE', 'SEX', 'YEAR', 'REGION', 'NATIONALITY', 'MEASURE', 'VALUE', 'SUM', 'IGNORE'],
  // What the labels of such a column can mean.
  SEX: ['male', 'female', 'total', 'unknown'],
  NATIONALITY: ['national', 'foreign', 'total'],
};

/** The warnings that a hint would settle. */
const SETTLED_BY: Partial<Record<string, keyof Hints>> = {
  AGE_DEFINITION_ASSUMED: 'ageDefinition',
  COLUMN_IGNORED: 'columns',
  ENCODING_ASSUMED: 'encoding',
  FERTILITY_IMPLAUSIBLE: 'unit',
  LAST_AGE_MAY_BE_OPEN: 'lastAgeIsOpen',
  LIFE_EXPECTANCY_IMPLAUSIBLE: 'unit',
  MISSING_CELLS: 'absentIsZero',
  REGIONS_ASSUMED: 'where',
  ROW_IGNORED: 'skipRows',
  SHEET_REPEATS: 'where',
  STOCK_DATE_ASSUMED: 'stockDate',
  THOUSANDS_MARK_ASSUMED: 'decimalMark',
  UNIT_IN_FOOTNOTE: 'unit',
  UNIT_MAY_BE_THOUSANDS: 'unit',
};

export function aboutFile(name: string, message: string): string {
  return `File ${quote(name, Infinity)}: ${message}`;
}

/** A file's faults must be answered, and its doubts may be. */
export function questionsOn(
  file: number,
  name: string,
  faults: readonly Unreadable[],
  warnings: readonly Warning[],
): Question[] {
  const doubts = warnings.flatMap(({ code, message, params }) => {
    const hint = SETTLED_BY[code];
    // A refused file was read only in part, but a wrong encoding may be the cause.
    return hint && (faults.length === 0 || hint === 'encoding')
      ? new Unreadable(message, hint, topicOf(params))
      : [];
  });
  return [...faults, ...doubts].map((doubt, index) => {
    const { message, hint, topic } = doubt;
    const labels = (topic.labels ?? []).slice(0, NAMED_LABELS).map((label) => label.slice(0, LONGEST_LABEL));
    const hints = topic.hints ?? (hint ? [hint] : []);
    return {
      file,
      message: aboutFile(name, message),
      isRequired: index < faults.length,
      column: topic.column ?? null,
      labels,
      answers: hints.flatMap((one) => answersBy(one, { ...topic, labels })),
    };
  });
}

/** The columns, sheets or rows that a warning names. */
function topicOf({ column, labels, cases = [] }: WarningParams): Topic {
  const named = <Value>(name: string): Value[] =>
    (cases as readonly Record<string, Value>[]).flatMap((one) => one[name] ?? []);
  const [rows, sheets] = [named<number>('row'), named<string>('sheet')];
  if (rows.length > 0) return { rows };
  if (sheets.length > 0) return { column: SHEETS, labels: sheets };
  const columns = named<string>('column');
  return columns.length > 0 ? { columns } : { column: column as string, labels: labels as string[] };
}

/** Each null in a template is a blank to fill in. */
function answersBy(
  hint: keyof Hints,
  { column, columns = [column ?? null], labels = [], rows, kind }: Topic,
): Answer[] {
  const answer = (value: unknown, choices: readonly string[] = []): Answer => ({
    hint,
    template: { [hint]: value },
    choices,
  });
  if (hint === 'where') return [answer([{ column: column ?? null, value: null }], labels)];
  if (hint === 'columns')
    return [
      answer(
        columns.map((name) => ({ column: name, role: null })),
        CHOICES.columns,
      ),
    ];
  if (hint !== 'labels') return [answer(rows ?? null, CHOICES[hint])];
  return ['means', 'region', 'skip'].map((blank) =>
    answer(
      (labels.length > 0 ? labels : [null]).map((label) => ({ column, label, [blank]: null })),
      blank === 'means' ? CHOICES[kind ?? ''] : [],
    ),
  );
}

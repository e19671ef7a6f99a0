import { type FieldPath, UserError, type Warning } from '../engine/core/index.ts';
import { HEADINGS, type Hints, UNIT_EXPONENTS } from './common/file-input.ts';
import { quote, type Topic, Unreadable } from './common/unreadable.ts';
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

const MAX_LABELS_ASKED = 500;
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
  MEASURE_ASSUMED: 'columns',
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
    const column = (params.cases as readonly Topic[] | undefined)?.[0].column;
    // A refused file was read only in part, but a wrong encoding may be the cause.
    return hint && (faults.length === 0 || hint === 'encoding')
      ? new Unreadable(message, hint, { column })
      : [];
  });
  return [...faults, ...doubts].map((doubt, index) => {
    const { message, hint, topic } = doubt;
    const labels = (topic.labels ?? [])
      .slice(0, MAX_LABELS_ASKED)
      .map((label) => label.slice(0, LONGEST_LABEL));
    const hints = topic.hints ?? (hint ? [hint] : []);
    return {
      file,
      message: aboutFile(name, message),
      isRequired: index < faults.length,
      column: topic.column ?? null,
      labels,
      answers: hints.map((one) => answerBy(one, { ...topic, labels })),
    };
  });
}

/** Each null in a template is a blank to fill in. */
function answerBy(hint: keyof Hints, { column, labels = [], kind = '' }: Topic): Answer {
  const lists: Partial<Record<keyof Hints, () => readonly object[]>> = {
    labels: () => (labels.length > 0 ? labels : [null]).map((label) => ({ column, label, means: null })),
    where: () => [{ column: column ?? null, value: null }],
    columns: () =>
      (column === HEADINGS ? labels : [column ?? null]).map((name) => ({ column: name, role: null })),
  };
  const choices = hint === 'where' ? labels : CHOICES[hint === 'labels' ? kind : hint];
  return { hint, template: { [hint]: lists[hint]?.() ?? null }, choices: choices ?? [] };
}

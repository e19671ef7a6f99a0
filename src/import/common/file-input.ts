import type { Sex } from '../../engine/core/index.ts';
import type { Measure, Nationality } from '../../engine/data/index.ts';

export type ColumnRole =
  'AGE' | 'SEX' | 'YEAR' | 'REGION' | 'NATIONALITY' | 'MEASURE' | 'BIRTH_YEAR' | 'VALUE' | 'SUM' | 'IGNORE';

/** Each unit's power of ten. Counts have the positive ones, and rates the negative. */
export const UNIT_EXPONENTS = {
  ONE: 0,
  HUNDREDS: 2,
  THOUSANDS: 3,
  TEN_THOUSANDS: 4,
  MILLIONS: 6,
  BILLIONS: 9,
  PERCENT: -2,
  PER_1000: -3,
  PER_10000: -4,
  PER_100000: -5,
  PER_MILLION: -6,
};
export type FileUnit = keyof typeof UNIT_EXPONENTS;

export type DecimalMark = 'POINT' | 'COMMA';
export type AgeDefinition = 'COMPLETED' | 'REACHED';
export type StockDate = 'START_OF_YEAR' | 'MID_YEAR' | 'END_OF_YEAR';

export interface ColumnFilter {
  readonly column: string;
  readonly value: string;
}

/** What a column holds, where its heading does not say. The other fields describe a VALUE column. */
export interface ColumnMapping {
  readonly column: string;
  readonly role?: ColumnRole | null;
  readonly measure?: Measure | null;
  readonly sex?: Sex | null;
  readonly year?: number | null;
  readonly nationality?: Nationality | null;
  readonly region?: string | null;
  readonly age?: string | null;
  /** Takes the cells of a column of labels apart. */
  readonly pattern?: string | null;
}

/** What a label means, wherever it stands or in one column. */
export interface LabelMapping {
  readonly label: string;
  readonly column?: string | null;
  readonly means?: string | null;
  readonly region?: string | null;
  readonly skip?: boolean | null;
}

/** In place of a column's name, these stand for the headings and for a workbook's sheets. */
export const HEADINGS = 'heading';
export const SHEETS = 'sheet';

/** Each is needed only where the file does not say. */
export interface Hints {
  readonly measure?: Measure | null;
  readonly sex?: Sex | null;
  readonly year?: number | null;
  readonly nationality?: Nationality | null;
  readonly region?: string | null;
  readonly where?: readonly ColumnFilter[] | null;
  readonly columns?: readonly ColumnMapping[] | null;
  readonly labels?: readonly LabelMapping[] | null;
  readonly headingPattern?: string | null;
  readonly headingRows?: readonly number[] | null;
  readonly skipRows?: readonly number[] | null;
  readonly lastRow?: number | null;
  readonly endsBefore?: string | null;
  readonly delimiter?: string | null;
  readonly unit?: FileUnit | null;
  readonly decimalMark?: DecimalMark | null;
  readonly ageDefinition?: AgeDefinition | null;
  readonly stockDate?: StockDate | null;
  readonly lastAgeIsOpen?: boolean | null;
  readonly absentIsZero?: boolean | null;
  readonly encoding?: string | null;
}

export interface FileInput extends Hints {
  /** The format is recognised from the content. Only the UN's files and Eurostat's TSV go by their names too. */
  readonly name: string;
  readonly bytes: Uint8Array;
}

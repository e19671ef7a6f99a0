import { memoize } from '../../engine/core/index.ts';
import { quote, unreadable } from '../common/unreadable.ts';
import { parseAge } from '../labels/age.ts';
import type { ColumnKind } from '../labels/column-kind.ts';
import { type Facts, headingFacts, qualifiersIn, saysAnything } from '../labels/facts.ts';
import { fold, isTotal } from '../labels/fold.ts';
import { parseNationality, parseSex } from '../labels/people.ts';
import { parseYearCell } from '../labels/time.ts';
import { type Cell, type Frame, placeOf } from '../layout/frame.ts';
import type { Role } from './roles.ts';

const LONGEST_NAME = 200;
/** Exports put an apostrophe before what would be taken for a formula or a comment. */
const FORMULA_GUARD = /((?:^|[,;])[ "]{0,200})'(?=[=+\-@＝＋－＠#])/g;
const LOOKS_LIKE_A_DATE =
  /^\d+[-./]\d+[-./]\d+|\b(jan|feb|m(a|ä|ae)r|mrz|apr|ma[iy]|jun|jul|aug|sep|o[ck]t|nov|de[cz])/i;

interface Reader {
  readonly read: (cell: Cell) => Facts | undefined;
  readonly expected: string;
}

const ifKnown = <Name extends keyof Facts>(name: Name, value: Facts[Name]): Facts | undefined =>
  value === undefined ? undefined : { [name]: value };

const READERS: Partial<Record<ColumnKind, Reader>> = {
  AGE: { read: (cell) => ifKnown('age', parseAge(cell)), expected: 'age, such as 7, 5-9 or 85+' },
  SEX: { read: (cell) => ifKnown('sex', parseSex(cell)), expected: 'sex, such as male, female or total' },
  YEAR: {
    read: (cell) => ifKnown('time', parseYearCell(cell)),
    expected:
      'year, such as 2020, 2019/21 or 31.12.2020. Otherwise give the column the role IGNORE, and year',
  },
  NATIONALITY: {
    read: (cell) => ifKnown('nationality', parseNationality(cell)),
    expected: 'nationality, such as national, foreign or total',
  },
  REGION: { read: regionFacts, expected: `region's name of up to ${LONGEST_NAME} characters` },
  MEASURE: { read: measureFacts, expected: 'measure' },
  QUALIFIER: { read: (cell) => qualifiersIn(fold(cell)), expected: 'unit' },
};

/** Reads what each row's cell in a column of labels says, and refuses a cell that it cannot. */
export function labelReader(frame: Frame, { column, kind }: Role): (row: number) => Facts {
  const { read, expected } = READERS[kind] as Reader;
  const factsOf = memoize(read);
  return (row) => {
    const cell = column.at(row);
    const facts = factsOf(cell);
    if (facts) return facts;
    const found = cell === '' ? 'the cell is empty, but must hold a' : `${quote(cell)} is no`;
    const isDate = kind === 'AGE' && LOOKS_LIKE_A_DATE.test(String(cell));
    const cause = isDate
      ? ' A spreadsheet may have turned an age group into a date: format the column as text.'
      : '';
    throw unreadable(
      `${placeOf(frame, row, column)}: ${found.replace(/a$/, kind === 'AGE' ? 'an' : 'a')} ${expected}.${cause}`,
    );
  };
}

/** Undefined unless the cell is fit to be a name. */
export function regionName(cell: Cell): string | undefined {
  const name = Buffer.from(String(cell))
    .toString()
    .replace(FORMULA_GUARD, '$1')
    .normalize('NFC')
    .replace(/[\s\p{Cc}]+/gu, ' ')
    .trim();
  return name !== '' && name.length <= LONGEST_NAME ? name : undefined;
}

function regionFacts(cell: Cell): Facts | undefined {
  const name = regionName(cell);
  const folded = fold(name ?? '');
  // "T" and "All Saints" are names.
  const isWhole = isTotal(folded) && !/^t$|^all (?!regions|zones|areas|districts|munici)/.test(folded);
  return isWhole ? {} : ifKnown('region', name);
}

function measureFacts(cell: Cell): Facts | undefined {
  if (cell === '') return undefined;
  const facts = headingFacts(String(cell));
  return saysAnything({ measure: facts.measure, sex: facts.sex, isTotal: facts.isTotal })
    ? facts
    : { ...facts, unknownLabel: String(cell) };
}

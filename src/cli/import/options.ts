import { type Command, InvalidArgumentError } from 'commander';
import type { ApiOptions } from '../common/api-options.ts';
import { enumValue, wholeNumber, year } from '../common/arguments.ts';

export type Hints = Readonly<Record<string, unknown>>;

export interface ImportOptions extends ApiOptions, Hints {
  readonly name?: string;
  readonly source?: string;
  readonly basedOn?: string;
  readonly shared?: boolean;
  readonly dryRun?: boolean;
  readonly project?: boolean;
  readonly country?: string;
  readonly allCountries?: boolean;
  /** No flag: the commands for countries take what an earlier run has stored. */
  readonly reuse?: boolean;
  /** No flag: those commands know it of the UN's files. */
  readonly lastObservedYear?: number;
  readonly json?: boolean;
  readonly column?: readonly Hints[];
  readonly label?: readonly Hints[];
  readonly hintsFile?: string;
  readonly saveHints?: string;
  /** By file. */
  readonly hints?: Readonly<Record<string, Hints>>;
}

/** The flags that pass unchanged into each DatasetFileInput. */
export const HINTS = [
  'measure',
  'sex',
  'year',
  'nationality',
  'region',
  'where',
  'unit',
  'decimalMark',
  'stockDate',
  'ageDefinition',
  'lastAgeIsOpen',
  'absentIsZero',
  'encoding',
  'headingPattern',
  'headingRows',
  'skipRows',
  'lastRow',
  'endsBefore',
  'delimiter',
];

export function withHintOptions(command: Command): Command {
  return command
    .optionsGroup('Hints for all of the files, where they do not say:')
    .option('--measure <measure>', 'such as POPULATION, DEATHS or FERTILITY_RATE', enumValue)
    .option('--sex <sex>', 'MALE or FEMALE', enumValue)
    .option('--year <year>', 'as the publisher would name it', year)
    .option('--nationality <nationality>', 'NATIONAL or FOREIGN', enumValue)
    .option('--region <name>', 'the zone that the figures are for')
    .option(
      '--where <column=value>',
      'keep these rows, such as Location=Norway; repeatable',
      listOfPairs((column, value) => ({ column, value })),
    )
    .option(
      '--column <column=role>',
      'what a column holds, such as B=AGE; repeatable',
      listOfPairs((column, role) => ({ column, role: enumValue(role) })),
    )
    .option(
      '--label <label=meaning>',
      'what a label means, such as Mężczyźni=male; repeatable',
      listOfPairs((label, means) => ({ label, means })),
    )
    .option('--heading-pattern <pattern>', 'takes headings apart, such as POP_{sex}_{age}')
    .option('--heading-rows <rows>', 'the rows that hold headings, such as 3,4', rowNumbers)
    .option('--skip-rows <rows>', 'rows to leave out', rowNumbers)
    .option('--last-row <row>', 'the last row to read', wholeNumber)
    .option('--ends-before <text>', 'the data end before the row that begins so')
    .option('--delimiter <character>', 'between the cells of a text')
    .option('--unit <unit>', 'such as THOUSANDS, PERCENT or PER_1000', enumValue)
    .option('--decimal-mark <mark>', 'POINT or COMMA', enumValue)
    .option('--stock-date <date>', 'START_OF_YEAR, MID_YEAR or END_OF_YEAR', enumValue)
    .option('--age-definition <definition>', 'COMPLETED or REACHED', enumValue)
    .option('--last-age-is-open', 'the last age stands for all older ones too')
    .option('--no-last-age-is-open', 'it does not')
    .option('--absent-is-zero', 'empty cells and ages without a row are zero')
    .option('--encoding <encoding>', 'such as windows-1250')
    .optionsGroup('Options:')
    .option(
      '--hints <file=json>',
      `hints for one file, such as 'births.csv={"measure":"FERTILITY_RATE"}'; repeatable`,
      withFileHints,
    )
    .option('--hints-file <file>', 'hints as JSON, by file name: { "births*.csv": { … } }')
    .option('--save-hints <file>', 'write the hints there, with a blank for each open question');
}

function rowNumbers(text: string): number[] {
  return text === '' ? [] : text.split(',').map((number) => wholeNumber(number.trim()));
}

function split(text: string): [string, string] {
  const at = text.indexOf('=');
  if (at < 1) throw new InvalidArgumentError('It needs a name, an equals sign and a value.');
  return [text.slice(0, at), text.slice(at + 1)];
}

function listOfPairs(itemOf: (name: string, value: string) => Hints) {
  return (text: string, earlier: readonly Hints[] = []): Hints[] => [...earlier, itemOf(...split(text))];
}

function withFileHints(text: string, earlier: ImportOptions['hints']): ImportOptions['hints'] {
  const [file, json] = split(text);
  try {
    return { ...earlier, [file]: JSON.parse(json) as Hints };
  } catch (error) {
    throw new InvalidArgumentError(`What follows the equals sign is not JSON: ${(error as Error).message}`);
  }
}

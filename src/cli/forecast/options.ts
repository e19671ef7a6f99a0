import { type Command, InvalidArgumentError, Option } from 'commander';
import { enumValue, wholeNumber, year } from '../common/arguments.ts';

export interface ForecastOptions {
  readonly name?: string;
  readonly shared?: boolean;
  readonly baseYear?: number;
  readonly endYear?: number;
  readonly lastYear?: number;
  readonly excludeYears?: readonly number[];
  readonly method?: string;
  readonly byZone?: boolean;
  readonly quantile?: number;
  readonly paths?: number;
  readonly wait?: number;
  readonly published?: boolean;
  /** No flag: takes the scenarios that the same request has saved before. */
  readonly reuse?: boolean;
}

export const DEFAULT_WAIT_SECONDS = 15;

/** Each but `--wait` is a field of DatasetProjectInput. */
export function forecastOptions(): Option[] {
  const option = <Value>(flags: string, description: string, parse: (text: string) => Value): Option =>
    new Option(flags, description).argParser(parse);
  return [
    option('--base-year <year>', 'start from 31 December of this year (default: the last population)', year),
    option('--end-year <year>', 'the last projected year (default: 50 years on)', year),
    option('--last-year <year>', 'read no later history (default: the base year)', year),
    option('--exclude-years <years>', 'history to leave out, such as 2020,2021', years),
    option('--method <method>', 'DESTATIS, LESLIE or SWISS (default: DESTATIS)', enumValue),
    new Option('--by-zone', "project the dataset's zones too; their paths are slow, so ask for few"),
    option('--quantile <p>', 'of the low variant; the high one takes 1 - p (default: 0.1)', number),
    new Option(
      '--published',
      "also save the publisher's own projection (default: if the UN's files hold it)",
    ),
    new Option('--no-published', 'do not'),
    option('--paths <count>', 'paths to simulate, or 0 for no run (default: 5000)', wholeNumber),
    option(
      '--wait <seconds>',
      `stop waiting for a run that makes no progress for this long (default: ${DEFAULT_WAIT_SECONDS})`,
      number,
    ),
  ];
}

export function withForecastOptions(command: Command): Command {
  return forecastOptions().reduce((all, option) => all.addOption(option), command);
}

function years(text: string): number[] {
  return text.split(',').map((part) => year(part.trim()));
}

function number(text: string): number {
  if (!/^\d*\.?\d+$/.test(text)) throw new InvalidArgumentError('Give a number, such as 5 or 0.1.');
  return Number(text);
}

import { Command, Option } from 'commander';
import { withApiOptions } from '../common/api-options.ts';
import { CommandError } from '../common/command-error.ts';
import { forecastOptions, withForecastOptions } from '../forecast/options.ts';
import { withHintOptions } from '../import/options.ts';
import type { RunOptions } from '../import/run-import.ts';

export const command: Command = withForecastOptions(
  withApiOptions(
    withHintOptions(
      new Command('import')
        .description("read statistical offices' files into a new dataset")
        .argument('<file...>', 'CSV, TSV, GENESIS, HMD, HFD, Eurostat, WPP, PC-Axis or Excel files')
        .option('-n, --name <name>', "the dataset's name (default: the first file's, or the country's)")
        .option('--source <text>', 'publisher and licence')
        .option('--based-on <id>', 'lay the files over this dataset')
        .option('--country <country>', "take this country from the UN's or Eurostat's files, of any size")
        .addOption(
          new Option('--all-countries', 'make a dataset for each country in them').conflicts([
            'country',
            'basedOn',
            'saveHints',
          ]),
        )
        .option('--shared', 'let every team read it')
        .option('--dry-run', 'report what would be read, and store nothing')
        .option('--json', 'print the report as JSON')
        .addOption(
          new Option(
            '--project',
            'then save and simulate its low, medium, high and stochastic scenarios',
          ).conflicts('dryRun'),
        ),
    ),
  ).optionsGroup('With --project:'),
).action(async (paths: string[], options: RunOptions) => {
  const idle = forecastOptions().find((option) => !options.project && option.attributeName() in options);
  if (idle) throw new CommandError(`${idle.long} needs --project.`);
  const files = (await import('../import/send-import.ts')).filesAt(paths, options);
  const { country, allCountries } = options;
  if (country === undefined && !allCountries)
    return (await import('../import/run-import.ts')).runImport(files, options);
  const { importAllCountries, importCountry } = await import('../countries/import-countries.ts');
  return country === undefined ? importAllCountries(files, options) : importCountry(files, country, options);
});

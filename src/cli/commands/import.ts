import { Command, Option } from 'commander';
import { withApiOptions } from '../common/api-options.ts';
import { CommandError } from '../common/command-error.ts';
import { printNotableWarnings, printWarnings } from '../common/print-warnings.ts';
import { forecastOptions, type ForecastOptions, withForecastOptions } from '../forecast/options.ts';
import { type ImportOptions, withHintOptions } from '../import/options.ts';

export const command: Command = withForecastOptions(
  withApiOptions(
    withHintOptions(
      new Command('import')
        .description("read statistical offices' files into a new dataset")
        .argument('<file...>', 'CSV, TSV, GENESIS, HMD, HFD, Eurostat, WPP, PC-Axis or Excel files')
        .option('-n, --name <name>', "the dataset's name (default: the first file's)")
        .option('--source <text>', 'publisher and licence')
        .option('--based-on <id>', 'lay the files over this dataset')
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
).action(async (paths: string[], options: ImportOptions & ForecastOptions) => {
  const idle = forecastOptions().find((option) => !options.project && option.attributeName() in options);
  if (idle) throw new CommandError(`${idle.long} needs --project.`);
  const [{ withApi }, { inputOf, sendImport }, { describeImport }, { sendForecast }, { describeForecast }] =
    await Promise.all([
      import('../common/api.ts'),
      import('../import/send-import.ts'),
      import('../import/describe.ts'),
      import('../forecast/send-forecast.ts'),
      import('../forecast/describe.ts'),
    ]);
  const input = inputOf(paths, options);
  await withApi(options, async (api, place) => {
    const outcome = await sendImport(api, input, options);
    const { dataset } = outcome;
    printWarnings(outcome.warnings);
    if (!options.json) console.log(describeImport(outcome));
    if (!options.project || !dataset) return options.json && console.log(JSON.stringify(outcome));

    const forecast = await sendForecast(api, place, dataset.id, options).catch((error: unknown) => {
      if (options.json) console.log(JSON.stringify({ ...outcome, forecast: null }));
      if (!(error instanceof CommandError)) throw error;
      throw new CommandError(
        `${error.message}\nThe dataset is stored. To project it without importing it again: kohorte forecast ${dataset.id}`,
      );
    });
    printNotableWarnings(forecast.warnings);
    console.log(options.json ? JSON.stringify({ ...outcome, forecast }) : `\n${describeForecast(forecast)}`);
  });
});

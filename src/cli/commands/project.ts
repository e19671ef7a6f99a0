import { Command, Option } from 'commander';
import { type ApiOptions, withApiOptions } from '../common/api-options.ts';
import { printWarnings } from '../common/print-warnings.ts';
import { type Columns, DEFAULT_COLUMNS, withColumn } from '../project/columns.ts';

interface Options extends ApiOptions {
  readonly format: 'table' | 'csv' | 'json';
  readonly indicator?: Columns;
  readonly locale: 'en' | 'de';
}

export const command: Command = withApiOptions(
  new Command('project')
    .description("print a scenario's projection, year by year")
    .argument('<id>', 'a scenario, such as de16-G2-L2-W2')
    .addOption(
      new Option('-f, --format <format>', 'a table is rounded; the others are not')
        .choices(['table', 'csv', 'json'])
        .default('table'),
    )
    .option(
      '-i, --indicator <indicator>',
      'a column: a kind such as MEDIAN_AGE, or an IndicatorInput as JSON; repeatable',
      withColumn,
    )
    .addOption(
      new Option('--locale <locale>', 'de gives CSV with semicolons and decimal commas')
        .choices(['en', 'de'])
        .default('en'),
    ),
).action(async (id: string, options: Options) => {
  const [{ withApi }, { fetchReport }, { asCsv, asTable }] = await Promise.all([
    import('../common/api.ts'),
    import('../project/fetch-report.ts'),
    import('../project/formats.ts'),
  ]);
  const report = await withApi(options, (api) => fetchReport(api, id, options.indicator ?? DEFAULT_COLUMNS));
  printWarnings(report.warnings);
  if (options.format === 'json') console.log(JSON.stringify(report));
  else process.stdout.write(options.format === 'csv' ? asCsv(report, options.locale) : asTable(report));
});

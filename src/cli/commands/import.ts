import { Command } from 'commander';
import { withApiOptions } from '../common/api-options.ts';
import { printWarnings } from '../common/print-warnings.ts';
import { type ImportOptions, withHintOptions } from '../import/options.ts';

export const command: Command = withApiOptions(
  withHintOptions(
    new Command('import')
      .description("read statistical offices' files into a new dataset")
      .argument('<file...>', 'CSV, TSV, GENESIS, HMD, HFD, Eurostat, WPP, PC-Axis or Excel files')
      .option('-n, --name <name>', "the dataset's name (default: the first file's)")
      .option('--source <text>', 'publisher and licence')
      .option('--based-on <id>', 'lay the files over this dataset')
      .option('--shared', 'let every team read it')
      .option('--dry-run', 'report what would be read, and store nothing')
      .option('--json', 'print the report as JSON'),
  ),
).action(async (paths: string[], options: ImportOptions) => {
  const [{ withApi }, { inputOf, sendImport }, { describeImport }] = await Promise.all([
    import('../common/api.ts'),
    import('../import/send-import.ts'),
    import('../import/describe.ts'),
  ]);
  const input = inputOf(paths, options);
  const outcome = await withApi(options, (api) => sendImport(api, input));
  printWarnings(outcome.warnings);
  console.log(options.json ? JSON.stringify(outcome) : describeImport(outcome));
});

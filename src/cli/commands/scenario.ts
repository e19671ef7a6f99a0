import { readFile } from 'node:fs/promises';
import { Command } from 'commander';
import { type ApiOptions, withApiOptions } from '../common/api-options.ts';
import { CommandError } from '../common/command-error.ts';

const EXPORT = 'query ($id: ID!) { scenario(id: $id) { exportJson } }';
const IMPORT = `mutation ($input: ScenarioImportInput!) {
  scenarioImport(input: $input) { scenario { id } userErrors { message } }
}`;

interface Imported {
  readonly scenario: { readonly id: string } | null;
  readonly userErrors: readonly { readonly message: string }[];
}

const exportCommand = withApiOptions(new Command('export'))
  .description('print a scenario with its components and data as JSON')
  .argument('<id>', "the scenario's id")
  .action(async (id: string, options: ApiOptions) => {
    const { withApi } = await import('../common/api.ts');
    const { scenario } = await withApi(options, (api) =>
      api<{ scenario: { exportJson: string } | null }>(EXPORT, { id }),
    );
    if (!scenario) throw new CommandError(`There is no scenario with the id ${JSON.stringify(id)}.`);
    console.log(scenario.exportJson);
  });

const importCommand = withApiOptions(new Command('import'))
  .description('save an exported scenario, and print its new id')
  .argument('<file>', 'the exported JSON')
  .option('--name <name>', 'in place of the name in the file')
  .action(async (file: string, options: ApiOptions & { name?: string }) => {
    const json = await readFile(file, 'utf8').catch(({ message }: Error) => {
      throw new CommandError(`Cannot read ${file}: ${message}`);
    });
    const { withApi } = await import('../common/api.ts');
    const { scenarioImport } = await withApi(options, (api) =>
      api<{ scenarioImport: Imported }>(IMPORT, { input: { json, name: options.name } }),
    );
    if (!scenarioImport.scenario) throw new CommandError(scenarioImport.userErrors[0].message);
    console.log(scenarioImport.scenario.id);
  });

export const command: Command = new Command('scenario')
  .description('move a scenario between servers')
  .addCommand(exportCommand)
  .addCommand(importCommand);

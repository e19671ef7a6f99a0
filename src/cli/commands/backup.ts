import { Command } from 'commander';

export const command: Command = new Command('backup')
  .description('write everything that users saved to a file')
  .argument('<file>', 'the file to write, such as kohorte.jsonl.gz')
  .addHelpText('after', '\nWith the embedded database, stop the server first.')
  .action(async (file: string) =>
    console.log(await (await import('../common/backup-files.ts')).backUpTo(file)),
  );

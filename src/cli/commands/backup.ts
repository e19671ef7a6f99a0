import { Command } from 'commander';

export const command: Command = new Command('backup')
  .description('write everything that users saved to a file')
  .argument('<file>', 'the file to write, such as kohorte.jsonl.gz')
  .addHelpText('after', '\nA server may go on running meanwhile.')
  .action(async (file: string) =>
    console.log(await (await import('../common/backup-files.ts')).backUpTo(file)),
  );

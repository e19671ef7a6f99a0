import { Command } from 'commander';

export const command: Command = new Command('restore')
  .description('add a backup to the database, all or nothing')
  .argument('<file>', 'a file from kohorte backup')
  .addHelpText('after', '\nWith the embedded database, stop the server first.')
  .action(async (file: string) =>
    console.log(await (await import('../common/backup-files.ts')).restoreFrom(file)),
  );

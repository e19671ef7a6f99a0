#!/usr/bin/env node
import { readFileSync } from 'node:fs';
import { Command } from 'commander';
import { command as backup } from './commands/backup.ts';
import { command as country } from './commands/country.ts';
import { command as forecast } from './commands/forecast.ts';
import { command as importFiles } from './commands/import.ts';
import { command as profile } from './commands/profile.ts';
import { command as project } from './commands/project.ts';
import { command as restore } from './commands/restore.ts';
import { command as scenario } from './commands/scenario.ts';
import { command as serve } from './commands/serve.ts';
import { command as worker } from './commands/worker.ts';
import { tuneRuntime } from './tune-runtime.ts';

const { version, description } = JSON.parse(
  readFileSync(new URL('../../package.json', import.meta.url), 'utf8'),
) as {
  version: string;
  description: string;
};

tuneRuntime();
// A reader such as `head` may leave early.
process.stdout.on('error', () => {});

const program = new Command('kohorte')
  .description(description)
  .version(version)
  .showHelpAfterError('See kohorte --help.');
// Each command imports its work only when it runs, which keeps --help quick and comes after tuneRuntime.
for (const command of [
  backup,
  country,
  forecast,
  importFiles,
  profile,
  project,
  restore,
  scenario,
  serve,
  worker,
]) {
  program.addCommand(command.copyInheritedSettings(program));
}

try {
  await program.parseAsync();
} catch (error) {
  const { name, message, stack } = error as Error;
  const isExpected = ['SetupError', 'DirectoryInUse', 'UserError', 'Refusal', 'CommandError'].includes(name);
  console.error(`error: ${isExpected ? message : stack}`);
  process.exitCode = 1;
}
// Waits for the output, but not for idle threads or timers.
process.stdout.write('', () => process.exit());

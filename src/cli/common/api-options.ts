import { type Command, Option } from 'commander';

export interface ApiOptions {
  readonly url?: string;
  readonly token?: string;
}

/** The options of a command that uses `withApi`. */
export function withApiOptions(command: Command): Command {
  return command
    .addOption(new Option('--url <url>', 'use this server instead of the local database').env('KOHORTE_URL'))
    .addOption(
      new Option('--token <token>', 'an API key or JWT, where the service needs one').env('KOHORTE_TOKEN'),
    );
}

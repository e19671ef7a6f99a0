// Runs a command with KOHORTE_TEST_DATABASE_URL set to a throw-away PostgreSQL server.
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { startPostgres } from '../tests/support/postgres-server.ts';

const [command, ...args] = process.argv.slice(2);
// Unusual settings show up whatever depends on the server's.
const postgres = await startPostgres([
  'fsync=off',
  'timezone=Europe/Berlin',
  'datestyle=German',
  'intervalstyle=sql_standard',
  'bytea_output=escape',
  'extra_float_digits=-3',
]);
const child = spawn(command, args, {
  stdio: 'inherit',
  env: { ...process.env, KOHORTE_TEST_DATABASE_URL: postgres.url },
});
for (const signal of ['SIGINT', 'SIGTERM'] as const) process.on(signal, () => child.kill(signal));
const [code] = await once(child, 'exit').finally(postgres.remove);
process.exitCode = code ?? 1;

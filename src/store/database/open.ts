import { setTimeout } from 'node:timers/promises';
import type { Logger } from 'pino';
import { PrismaClient } from '../../generated/prisma/client.ts';
import type { Database, Driver } from './database.ts';
import { migrate } from './migrate.ts';

export interface DatabaseOptions {
  /** Without it, the embedded database in `dataDirectory` is used. */
  readonly databaseUrl?: string;
  readonly dataDirectory: string;
  readonly databaseConnections: number;
}

const PROBE_TIMEOUT_MS = 2_000;
/** Long enough to store the largest dataset. */
const TRANSACTION_TIMEOUT_MS = 60_000;

/** Connects and migrates. `onStatement` is called for each SQL statement that Prisma sends. */
export async function openDatabase(
  options: DatabaseOptions,
  logger: Logger,
  onStatement: () => void,
): Promise<Database> {
  const { adapter, withSession, ...driver } = await chooseDriver(options, logger);
  await withSession(migrate).catch(async (error: unknown) => {
    await driver.close();
    throw error;
  });
  const prisma = new PrismaClient({
    adapter,
    log: [{ emit: 'event', level: 'query' }],
    transactionOptions: { maxWait: TRANSACTION_TIMEOUT_MS, timeout: TRANSACTION_TIMEOUT_MS },
  });
  prisma.$on('query', onStatement);
  return {
    ...driver,
    prisma,
    isUp: () =>
      Promise.race([
        driver.query('SELECT 1').then(Boolean, () => false),
        setTimeout(PROBE_TIMEOUT_MS, false, { ref: false }),
      ]),
    async close() {
      await prisma.$disconnect();
      await driver.close();
    },
  };
}

/** Imported on demand, so that a PostgreSQL instance never loads the embedded database. */
async function chooseDriver(options: DatabaseOptions, logger: Logger): Promise<Driver> {
  if (!options.databaseUrl) return (await import('./embedded.ts')).embeddedDriver(options.dataDirectory);
  const { postgresDriver } = await import('./postgres.ts');
  return postgresDriver(options.databaseUrl, options.databaseConnections, logger);
}

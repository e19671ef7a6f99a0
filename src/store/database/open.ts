import type { Logger } from 'pino';
import { PrismaClient } from '../../generated/prisma/client.ts';
import type { Database, DatabaseLink, Driver } from './database.ts';
import { migrate } from './migrate.ts';

export interface DatabaseOptions {
  /** Without it, the embedded database in `dataDirectory` is used. */
  readonly databaseUrl?: string;
  readonly dataDirectory: string;
  readonly databaseConnections: number;
}

/** Such a thread works on one request at a time. */
const CONNECTIONS_OF_THREAD = 2;
/** Long enough to store the largest dataset. */
const TRANSACTION_TIMEOUT_MS = 60_000;

/** Connects and migrates. `onStatement` is called for each SQL statement that Prisma sends. */
export async function openDatabase(
  options: DatabaseOptions,
  logger: Logger,
  onStatement: () => void,
): Promise<Database> {
  const driver = await chooseDriver(options, logger);
  await driver.withSession(migrate).catch(async (error: unknown) => {
    await driver.close();
    throw error;
  });
  return withPrisma(driver, onStatement);
}

/** For another thread of the process that has opened the database. If the thread ends, its transaction is undone. */
export async function joinDatabase(
  link: DatabaseLink,
  logger: Logger,
  onStatement: () => void,
): Promise<Database> {
  if ('port' in link)
    return withPrisma((await import('./port-driver.ts')).portDriver(link.port), onStatement);
  const { postgresDriver } = await import('./postgres.ts');
  return withPrisma(postgresDriver(link.url, CONNECTIONS_OF_THREAD, logger), onStatement);
}

function withPrisma({ adapter, ...driver }: Driver, onStatement: () => void): Database {
  const prisma = new PrismaClient({
    adapter,
    log: [{ emit: 'event', level: 'query' }],
    transactionOptions: { maxWait: TRANSACTION_TIMEOUT_MS, timeout: TRANSACTION_TIMEOUT_MS },
  });
  prisma.$on('query', onStatement);
  return {
    ...driver,
    prisma,
    async close() {
      await prisma.$disconnect();
      await driver.close();
    },
  };
}

/** Imported on demand, so that a PostgreSQL instance never loads the embedded database. */
async function chooseDriver(options: DatabaseOptions, logger: Logger): Promise<Driver> {
  if (!options.databaseUrl)
    return (await import('./embedded.ts')).embeddedDriver(options.dataDirectory, logger);
  const { postgresDriver } = await import('./postgres.ts');
  return postgresDriver(options.databaseUrl, options.databaseConnections, logger);
}

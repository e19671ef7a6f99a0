import { embeddedDatabase, postgresDatabase, type TestDatabase } from '../tests/support/database.ts';
import { findPostgres, startPostgres } from '../tests/support/postgres-server.ts';
import type { Result } from './suite.ts';

/** Measures on the embedded database, and on a throw-away PostgreSQL server where one can be started. */
export async function onBothDatabases(
  measure: (database: TestDatabase) => Promise<Result[]>,
): Promise<Result[]> {
  const on = async (label: string, database: TestDatabase): Promise<Result[]> =>
    (await measure(database).finally(database.remove)).map((result) => ({
      ...result,
      name: `${label}: ${result.name}`,
    }));
  const embedded = await on('Embedded', await embeddedDatabase());
  if (!findPostgres()) return [...embedded, { name: 'PostgreSQL', measured: 'skipped: it is not installed' }];
  const postgres = await startPostgres();
  try {
    return [...embedded, ...(await on('PostgreSQL', await postgresDatabase(postgres.url)))];
  } finally {
    await postgres.remove();
  }
}

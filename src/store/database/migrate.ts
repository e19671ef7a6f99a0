import { createHash, randomUUID } from 'node:crypto';
import { readdirSync, readFileSync } from 'node:fs';

import { type Query, SetupError } from './database.ts';

const DIRECTORY = new URL('../../../prisma/migrations/', import.meta.url);

/** The lock and the table are Prisma's own, so that its command line accepts the database too. */
export const MIGRATION_LOCK = 72707369;
const CREATE_HISTORY = `CREATE TABLE IF NOT EXISTS "_prisma_migrations" (
  id VARCHAR(36) PRIMARY KEY, checksum VARCHAR(64) NOT NULL, finished_at TIMESTAMPTZ,
  migration_name VARCHAR(255) NOT NULL, logs TEXT, rolled_back_at TIMESTAMPTZ,
  started_at TIMESTAMPTZ NOT NULL DEFAULT now(), applied_steps_count INTEGER NOT NULL DEFAULT 0)`;
/** The comment on that table in a schema that was set up after release 0.1.0. See `chooseSchema`. */
export const HONOURS_SCHEMA = 'Kohorte chose this schema by DATABASE_URL. Keep this comment.';

export interface Migration {
  readonly name: string;
  readonly sql: string;
}

export function readMigrations(): Migration[] {
  return readdirSync(DIRECTORY)
    .filter((name) => /^\d/.test(name))
    .sort()
    .map((name) => ({ name, sql: readFileSync(new URL(`${name}/migration.sql`, DIRECTORY), 'utf8') }));
}

/** Safe for several instances at once. `query` must stay on one connection. */
export async function migrate(query: Query): Promise<void> {
  await query(`SELECT pg_advisory_lock(${MIGRATION_LOCK})`);
  await query(CREATE_HISTORY);
  const migrations = readMigrations();
  const missing = await pending(query, migrations);
  if (missing.length === migrations.length)
    await query(`COMMENT ON TABLE "_prisma_migrations" IS '${HONOURS_SCHEMA}'`);
  for (const { name, sql } of missing) {
    // A failure closes the connection, which rolls the transaction back and frees the lock.
    await query('BEGIN');
    await query(sql);
    await query(
      `INSERT INTO "_prisma_migrations" (id, checksum, migration_name, finished_at, applied_steps_count)
       VALUES ($1, $2, $3, now(), 1)`,
      [randomUUID(), checksumOf(sql), name],
    );
    await query('COMMIT');
  }
  await query(`SELECT pg_advisory_unlock(${MIGRATION_LOCK})`);
}

async function pending(query: Query, migrations: Migration[]): Promise<Migration[]> {
  const { rows } = await query(
    'SELECT migration_name AS name, checksum FROM "_prisma_migrations" WHERE finished_at IS NOT NULL',
  );
  for (const { name, checksum } of rows) {
    const known = migrations.find((migration) => migration.name === name);
    if (known && checksumOf(known.sql) === checksum) continue;
    const cause = known
      ? 'differs from the one in this release'
      : 'comes from a newer release; upgrade Kohorte';
    throw new SetupError(`The database has the migration ${String(name)}, which ${cause}.`);
  }
  return migrations.filter(({ name }) => !rows.some((row) => row.name === name));
}

/** As Prisma computes it. */
function checksumOf(sql: string): string {
  return createHash('sha256').update(sql).digest('hex');
}

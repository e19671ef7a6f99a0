import type { Database } from './database/database.ts';

/** For the embedded database, which has no autovacuum. Table by table, because other statements wait meanwhile. */
export async function vacuum({ query }: Pick<Database, 'query'>): Promise<void> {
  await query('SELECT pg_stat_force_next_flush()');
  const { rows } = await query(
    `SELECT relid::regclass::text AS name, pg_stat_get_dead_tuples(reltoastrelid) > 0 AS "hasDeadValues"
     FROM pg_stat_user_tables JOIN pg_class ON pg_class.oid = relid`,
  );
  for (const { name, hasDeadValues } of rows) {
    // Large values lie in a TOAST table. Those of forecasts are slow to scan, and rarely have anything to free.
    await query(`VACUUM (ANALYZE, PROCESS_TOAST ${hasDeadValues as boolean}) ${name as string}`);
  }
}

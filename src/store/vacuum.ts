import { setImmediate } from 'node:timers/promises';
import type { Database } from './database/database.ts';

/** For the embedded database, which has no autovacuum. Table by table, because it holds up requests meanwhile. */
export async function vacuum({ query }: Database): Promise<void> {
  const { rows } = await query('SELECT relid::regclass::text AS name FROM pg_stat_user_tables');
  for (const { name } of rows) {
    await query(`VACUUM (ANALYZE) ${name as string}`);
    await setImmediate();
  }
}

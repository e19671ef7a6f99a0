import { pino } from 'pino';
// The built file, beside which the code of the database's thread lies.
import { embeddedDriver } from '../../dist/store/database/embedded.js';
import { vacuum } from '../../src/store/vacuum.ts';
import { embeddedDatabase } from '../support/database.ts';

test('vacuuming scans large values only after some were deleted, and then frees their space', async () => {
  const { env, remove } = await embeddedDatabase();
  const database = await embeddedDriver(env.KOHORTE_DATA_DIR, pino());
  const fill = () =>
    database.query(
      `INSERT INTO "ForecastBlock" SELECT n, repeat('x', 100000)::bytea, now() FROM generate_series(1, 10) n`,
    );
  const largeValues = async () => {
    const { rows } = await database.query(
      `SELECT pg_stat_get_vacuum_count(reltoastrelid)::int AS scans, pg_relation_size(reltoastrelid)::int AS bytes
       FROM pg_class WHERE relname = 'ForecastBlock'`,
    );
    return rows[0];
  };
  try {
    await fill();
    await vacuum(database);
    const { scans, bytes } = await largeValues();
    expect(scans).toBe(0);
    expect(bytes).toBeGreaterThan(1_000_000);

    await database.query('DELETE FROM "ForecastBlock"');
    await vacuum(database);
    await fill();
    expect(await largeValues()).toEqual({ scans: 1, bytes });
  } finally {
    await database.close();
    await remove();
  }
});

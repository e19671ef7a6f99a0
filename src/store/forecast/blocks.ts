import type { Block } from '../../engine/simulation/index.ts';
import type { Database } from '../database/database.ts';

/** Those of the keys that are stored. Marks them as used, so that a repeated run keeps its results. */
export async function touchBlocks({ query }: Database, keys: readonly string[]): Promise<Set<string>> {
  const { rows } = await query(
    `WITH touched AS (
       UPDATE "ForecastBlock" SET "usedAt" = now()
       WHERE key IN (SELECT key FROM "ForecastBlock" WHERE key = ANY($1::text[]) FOR UPDATE SKIP LOCKED)
     )
     SELECT key FROM "ForecastBlock" WHERE key = ANY($1::text[])`,
    [keys],
  );
  return new Set(rows.map(({ key }) => key as string));
}

/** The embedded database parses bytes ten times slower than it sends base64. */
export async function readBlock({ query }: Database, key: string): Promise<Block | undefined> {
  const { rows } = await query(`SELECT encode(bytes, 'base64') AS text FROM "ForecastBlock" WHERE key = $1`, [
    key,
  ]);
  if (rows.length === 0) return undefined;
  const text = rows[0].text as string;
  // Not from Node's shared pool, so that its memory can be handed to a thread.
  const bytes = Buffer.allocUnsafeSlow(Buffer.byteLength(text, 'base64'));
  return bytes.subarray(0, bytes.write(text, 'base64'));
}

export async function writeBlock({ query }: Database, key: string, block: Block): Promise<void> {
  await query(
    `INSERT INTO "ForecastBlock" (key, bytes, "usedAt") VALUES ($1, $2, now()) ON CONFLICT DO NOTHING`,
    [key, Buffer.from(block.buffer, block.byteOffset, block.byteLength)],
  );
}

/** Deletes the least recently used blocks beyond the budget. */
export async function pruneBlocks({ query }: Database, maxBytes: number): Promise<void> {
  await query(
    `DELETE FROM "ForecastBlock" WHERE key IN (
       SELECT key FROM "ForecastBlock" WHERE key IN (
         SELECT key FROM (
           SELECT key, sum(octet_length(bytes)) OVER (ORDER BY "usedAt" DESC, key) AS total FROM "ForecastBlock"
         ) AS ranked WHERE total > $1::float8
       ) FOR UPDATE SKIP LOCKED
     )`,
    [maxBytes],
  );
}

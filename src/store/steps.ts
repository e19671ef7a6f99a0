import type { State } from '../engine/core/index.ts';
import type { Db } from './database/database.ts';
import { decodeVector, encodeVector, VECTOR_FORMAT } from './vectors.ts';

/** A national run fits in one statement. Regional ones are split, so that other statements get in between. */
const MAX_WRITE_BYTES = 3 * 2 ** 20;
/** What a row takes besides its state: the key, the header and the index entry. */
const ROW_OVERHEAD_BYTES = 250;

/** The keys that are held, each with its state where that is among `wanted`. Marks them all as used. */
export async function readSteps(
  db: Db,
  keys: readonly string[],
  wanted: readonly string[],
): Promise<Map<string, State | undefined>> {
  const rows = await db.$queryRaw<{ key: string; state: string | null }[]>`
    WITH touched AS (
      UPDATE "Step" SET "usedAt" = ${new Date()}
      WHERE key IN (SELECT key FROM "Step" WHERE key = ANY(${keys}::text[]) FOR UPDATE SKIP LOCKED)
    )
    SELECT key, CASE WHEN key = ANY(${wanted}::text[]) THEN encode(state, 'base64') END AS state
    FROM "Step" WHERE key = ANY(${keys}::text[]) AND format = ${VECTOR_FORMAT}`;
  return new Map(rows.map(({ key, state }) => [key, state === null ? undefined : decodeVector(state)]));
}

/** The states are of one size. */
export async function writeSteps(db: Db, steps: readonly (readonly [string, State])[]): Promise<void> {
  if (steps.length === 0) return;
  const perStatement = Math.ceil(MAX_WRITE_BYTES / steps[0][1].byteLength);
  for (let first = 0; first < steps.length; first += perStatement) {
    const part = steps.slice(first, first + perStatement);
    const keys = part.map(([key]) => key);
    const states = part.map(([, state]) => encodeVector(state)).join(',');
    // Concurrent runs insert in the same order, so they cannot deadlock.
    await db.$executeRaw`
      INSERT INTO "Step" (key, format, state, "usedAt")
      SELECT key, ${VECTOR_FORMAT}, decode(state, 'base64'), ${new Date()}
      FROM unnest(${keys}::text[], string_to_array(${states}, ',')) AS step (key, state) ORDER BY key
      ON CONFLICT DO NOTHING`;
  }
}

/** Deletes the least recently used steps beyond the budget. */
export async function pruneSteps(db: Db, maxBytes: number): Promise<void> {
  await db.$executeRaw`
    DELETE FROM "Step" WHERE key IN (
      SELECT key FROM "Step" WHERE key IN (
        SELECT key FROM (
          SELECT key, sum(octet_length(state) + ${ROW_OVERHEAD_BYTES}::int) OVER (ORDER BY "usedAt" DESC, key) AS total
          FROM "Step"
        ) AS ranked WHERE total > ${maxBytes}::float8
      ) FOR UPDATE SKIP LOCKED
    )`;
}

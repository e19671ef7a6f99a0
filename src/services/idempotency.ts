import { checkLength, invalidInput, UserError } from '../engine/core/index.ts';
import type { Db } from '../store/database/database.ts';
import { claimKey, readKeyUse } from '../store/idempotency-keys.ts';
import { sha256 } from '../store/sha256.ts';
import type { Lookup } from './access.ts';
import type { Context } from './context.ts';
import { LIMITS } from './limits.ts';
import { saving } from './writing.ts';

const FIELD = ['idempotencyKey'];

/** A creation that has been checked, and needs only to be written. */
export interface Prepared<Row> {
  readonly id: string;
  readonly write: (db: Db) => Promise<Row>;
}

export interface Creation<Row> {
  readonly operation: string;
  readonly input: { readonly idempotencyKey?: string | null };
  readonly results: Lookup<Row>;
  readonly prepare: () => Promise<Prepared<Row>[]>;
}

/** Writes all or nothing. With a key that the team has used before, returns what that made instead. */
export async function createOnce<Row>(context: Context, creation: Creation<Row>): Promise<Row[]> {
  const { idempotencyKey: key, ...input } = creation.input;
  if (key === '') throw invalidInput(FIELD, 'idempotencyKey must not be empty.');
  checkLength(FIELD, key, LIMITS.keyLength);
  const claim = key == null ? null : { team: context.caller.team ?? '', operation: creation.operation, key };
  // GraphQL puts input fields in the schema's order, so equal inputs give equal text.
  const inputHash = sha256(JSON.stringify(input));

  const replay = async (): Promise<Row[] | null> => {
    const used = claim && (await readKeyUse(context.db, claim));
    if (!used) return null;
    if (used.inputHash !== inputHash) throw conflict('was used with other input');
    const rows = await Promise.all(used.resultIds.map((id) => creation.results.find(context, id)));
    if (rows.includes(null)) throw conflict('made something that has since been deleted');
    return rows as Row[];
  };

  const earlier = await replay();
  if (earlier) return earlier;
  const prepared = await creation.prepare();
  const written = await saving(context, async (db) => {
    const resultIds = prepared.map(({ id }) => id);
    // Yields to a concurrent request with the same key.
    if (claim && !(await claimKey(db, claim, { inputHash, resultIds }))) return null;
    const rows: Row[] = [];
    for (const { write } of prepared) rows.push(await write(db));
    return rows;
  });
  return written ?? (await replay()) ?? createOnce(context, creation);
}

function conflict(reason: string): UserError {
  return new UserError('CONFLICT', FIELD, `This idempotencyKey ${reason}. Use a new key.`);
}

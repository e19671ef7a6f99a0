import type { Db } from '../store/database/database.ts';
import { withOrphansRemoved } from '../store/orphans.ts';
import { transaction } from '../store/transaction.ts';
import { type Context, withConnection } from './context.ts';

// A request's transactions, which take turns with those of other callers.

/** All or nothing. Use only `db` inside, and compute beforehand. */
export function saving<Result>(context: Context, work: (db: Db) => Promise<Result>): Promise<Result> {
  return withConnection(context, () => transaction(context.service.database, work));
}

/** `work` returns the ids of what it let go of. Whatever that leaves unneeded is removed with it. */
export function deleting(context: Context, work: (db: Db) => Promise<string[]>): Promise<string[]> {
  return withConnection(context, () => withOrphansRemoved(context.service.database, work));
}

import { UserError } from '../engine/core/index.ts';
import { Prisma } from '../generated/prisma/client.ts';
import type { Database, Db } from './database/database.ts';

const FOREIGN_KEY_VIOLATION = 'P2003';

/** All or nothing. Use only `db` inside, and compute beforehand: the embedded database has one connection. */
export async function transaction<Result>(
  { prisma }: Database,
  work: (db: Db) => Promise<Result>,
): Promise<Result> {
  try {
    return await prisma.$transaction(work);
  } catch (error) {
    if (!(error instanceof Prisma.PrismaClientKnownRequestError) || error.code !== FOREIGN_KEY_VIOLATION)
      throw error;
    throw new UserError(
      'CONFLICT',
      [],
      'Something that this refers to was deleted meanwhile. Nothing was saved.',
    );
  }
}

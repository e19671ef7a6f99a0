import type { Database, Db } from './database/database.ts';

/** A client that hands each statement to `gate`, which decides when it is sent. */
export function gated(
  { prisma }: Database,
  gate: (send: () => PromiseLike<unknown>) => Promise<unknown>,
): Db {
  const client = prisma.$extends({
    query: { $allOperations: ({ args, query }) => gate(() => query(args) as PromiseLike<unknown>) },
  });
  // Prisma gives an extended client a type of its own, even when it has the same methods.
  return client as unknown as Db;
}

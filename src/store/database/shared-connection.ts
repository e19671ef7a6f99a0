import { type PGlite, type QueryOptions, types } from '@electric-sql/pglite';
import type { SqlQuery, SqlQueryable } from '@prisma/driver-adapter-utils';
import { PrismaPGlite } from 'pglite-prisma-adapter';
import type { Rows } from './database.ts';

/** By default PGlite spells bytes out in hex, which takes seconds for a forecast. */
const BINARY_BYTES: QueryOptions = { serializers: { [types.BYTEA]: (bytes: string) => bytes } };

/**
 * PGlite's one connection, lent in turn for a statement or a transaction. The transactions of PrismaPGlite
 * are not used, because they report a failed COMMIT as a success.
 */
export class SharedConnection {
  private lastTurn: Promise<void> = Promise.resolve();
  private transactions = 0;
  private open?: { readonly id: number; readonly release: () => void };

  private constructor(
    private readonly client: PGlite,
    private readonly adapter: SqlQueryable,
  ) {}

  static async to(client: PGlite): Promise<SharedConnection> {
    return new SharedConnection(client, await new PrismaPGlite(client).connect());
  }

  query(sql: string, values?: unknown[]): Promise<Rows> {
    return this.inTurn(async () => {
      try {
        const result = values?.length
          ? await this.client.query(sql, values, BINARY_BYTES)
          : (await this.client.exec(sql)).at(-1);
        return { rows: (result?.rows ?? []) as Rows['rows'] };
      } catch (error) {
        // A script that fails after its own BEGIN would make every later statement fail.
        if (this.client.isInTransaction()) await this.client.exec('ROLLBACK');
        throw error;
      }
    });
  }

  async forPrisma<Method extends 'queryRaw' | 'executeRaw'>(
    method: Method,
    query: SqlQuery,
    transaction?: number,
  ): Promise<Awaited<ReturnType<SqlQueryable[Method]>>> {
    const run = (): Promise<never> => this.adapter[method](query) as Promise<never>;
    if (transaction === undefined) return this.inTurn(run);
    if (transaction !== this.open?.id) throw new Error('The transaction has ended.');
    return run();
  }

  /** The transaction is rolled back if its owner goes. */
  async begin(ownerGone: AbortSignal): Promise<number> {
    const release = await this.takeTurn();
    const id = ++this.transactions;
    const abandon = (): void => void this.end(id, 'ROLLBACK');
    this.open = {
      id,
      release() {
        ownerGone.removeEventListener('abort', abandon);
        release();
      },
    };
    await this.client.exec('BEGIN');
    if (ownerGone.aborted) abandon();
    else ownerGone.addEventListener('abort', abandon);
    return id;
  }

  async end(transaction: number, how: 'COMMIT' | 'ROLLBACK'): Promise<void> {
    let outcome: string | undefined = 'ROLLBACK';
    if (transaction === this.open?.id) {
      const { release } = this.open;
      this.open = undefined;
      outcome = (await this.client.exec(how).finally(release))[0].command;
    }
    if (outcome !== how) throw new Error('The transaction was rolled back.');
  }

  close(): Promise<void> {
    return this.inTurn(() => this.client.close());
  }

  private async inTurn<Result>(work: () => Promise<Result>): Promise<Result> {
    const release = await this.takeTurn();
    return work().finally(release);
  }

  /** Waits for all who asked earlier. Returns the way to let the next one in. */
  private takeTurn(): Promise<() => void> {
    const earlier = this.lastTurn;
    return new Promise((grant) => {
      this.lastTurn = new Promise((release) => void earlier.then(() => grant(release)));
    });
  }
}

import { type PGlite, type QueryOptions, types } from '@electric-sql/pglite';
import type { SqlQuery, SqlQueryable, SqlResultSet } from '@prisma/driver-adapter-utils';
import { PrismaPGlite } from 'pglite-prisma-adapter';
import { type Rows, SetupError } from './database.ts';
import { type DiskSpace, NO_SPACE } from './disk-space.ts';

/** By default PGlite spells bytes out in hex, which takes seconds for a forecast. */
const BINARY_BYTES: QueryOptions = { serializers: { [types.BYTEA]: (bytes: string) => bytes } };

const [READ_ONLY, DISK_FULL] = ['25006', '53100'];

interface OpenTransaction {
  readonly id: number;
  readonly isSnapshot: boolean;
  readonly release: () => void;
}

/**
 * PGlite's one connection, lent in turn for a statement or a transaction. The transactions of PrismaPGlite
 * are not used, because they report a failed COMMIT as a success.
 */
export class SharedConnection {
  private readonly statementTurn = turns();
  private readonly transactionTurn = turns();
  private lastId = 0;
  private open?: OpenTransaction;

  private constructor(
    private readonly client: PGlite,
    private readonly adapter: SqlQueryable,
    private readonly disk: DiskSpace,
  ) {}

  static async to(client: PGlite, disk: DiskSpace): Promise<SharedConnection> {
    return new SharedConnection(client, await new PrismaPGlite(client).connect(), disk);
  }

  query(sql: string, values?: unknown[]): Promise<Rows> {
    return this.run(values, undefined, async () => {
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

  queryRaw(query: SqlQuery, transaction?: number): Promise<SqlResultSet> {
    return this.run(query.args, transaction, () => this.adapter.queryRaw(query));
  }

  executeRaw(query: SqlQuery, transaction?: number): Promise<number> {
    return this.run(query.args, transaction, () => this.adapter.executeRaw(query));
  }

  /** The transaction is rolled back if its owner goes. A snapshot needs no BEGIN, since nothing can change. */
  async begin(isSnapshot: boolean, ownerGone: AbortSignal): Promise<number> {
    const releases = [await this.transactionTurn()];
    if (!isSnapshot) {
      releases.push(await this.statementTurn());
      await this.client.exec('BEGIN');
    }
    const id = ++this.lastId;
    const abandon = (): void => void this.end(id, 'ROLLBACK');
    releases.push(() => ownerGone.removeEventListener('abort', abandon));
    this.open = { id, isSnapshot, release: () => releases.forEach((release) => release()) };
    if (ownerGone.aborted) abandon();
    else ownerGone.addEventListener('abort', abandon);
    return id;
  }

  async end(transaction: number, how: 'COMMIT' | 'ROLLBACK'): Promise<void> {
    let outcome: string | undefined = 'ROLLBACK';
    if (transaction === this.open?.id) {
      const { isSnapshot, release } = this.open;
      this.open = undefined;
      if (isSnapshot) return release();
      outcome = (await this.client.exec(how).finally(release))[0].command;
    }
    if (outcome !== how) throw new Error('The transaction was rolled back.');
  }

  async close(): Promise<void> {
    await this.statementTurn();
    await this.client.close();
  }

  /** Postgres tells which statements write: it refuses them while space is short or a snapshot is open. */
  private async run<Result>(
    values: unknown[] | undefined,
    transaction: number | undefined,
    statement: () => Promise<Result>,
  ): Promise<Result> {
    const isOutside = transaction === undefined;
    if (!isOutside && transaction !== this.open?.id) throw new Error('The transaction has ended.');
    const release = isOutside || this.open?.isSnapshot ? await this.statementTurn() : undefined;
    const isFrozen = this.open?.isSnapshot;
    try {
      return await (isFrozen || !this.disk.hasRoom(values) ? this.readOnly(statement) : statement());
    } catch (error) {
      const code = codeOf(error);
      if (code === DISK_FULL || (code === READ_ONLY && !isFrozen)) throw new SetupError(NO_SPACE);
      if (code !== READ_ONLY || !isOutside) throw error;
    } finally {
      release?.();
    }
    // A write that met a snapshot tries again when that has ended.
    const letOthersBegin = await this.transactionTurn();
    return this.run(values, undefined, statement).finally(letOthersBegin);
  }

  private async readOnly<Result>(statement: () => Promise<Result>): Promise<Result> {
    if (this.client.isInTransaction()) return this.client.exec('SET TRANSACTION READ ONLY').then(statement);
    await this.client.exec('SET default_transaction_read_only = on');
    try {
      return await statement();
    } catch (error) {
      if (codeOf(error) === DISK_FULL && this.disk.spendSpare()) return await statement();
      throw error;
    } finally {
      await this.client.exec('RESET default_transaction_read_only');
    }
  }
}

/** Of an error from PGlite, or from Prisma's adapter. */
function codeOf(error: unknown): string | undefined {
  const { code, cause } = error as { code?: string; cause?: { originalCode?: string } };
  return code ?? cause?.originalCode;
}

/** Each call waits for all earlier ones, and returns the way to let the next one in. */
function turns(): () => Promise<() => void> {
  let last = Promise.resolve();
  return () =>
    new Promise((grant) => {
      const earlier = last;
      last = new Promise((release) => void earlier.then(() => grant(release)));
    });
}

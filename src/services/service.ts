import type { Logger } from 'pino';
import { Counter, Registry } from 'prom-client';
import type { Database } from '../store/database/database.ts';
import { type DatabaseOptions, openDatabase } from '../store/database/open.ts';
import { loadBuiltIn } from '../store/load-built-in.ts';
import { type Caches, createCaches } from './caches.ts';

export interface ServiceOptions extends DatabaseOptions {
  readonly memoryCacheBytes: number;
  readonly stepCacheBytes: number;
  readonly forecastCacheBytes: number;
  readonly workerThreads: number;
  readonly maxQueuedRuns: number;
  readonly chunkTimeoutSeconds: number;
  /** Without it, runs are kept until someone deletes them. */
  readonly runRetentionDays?: number;
  readonly downloadIdleSeconds: number;
}

/** What lives as long as the process. It needs no HTTP. */
export interface Service {
  readonly options: ServiceOptions;
  readonly database: Database;
  readonly caches: Caches;
  readonly logger: Logger;
  readonly metrics: Registry;
  /** Registers work for `close`, which runs it last in, first out, before the database is closed. */
  readonly onClose: (work: () => unknown) => void;
  readonly close: () => Promise<void>;
}

/** Connects, migrates and loads the built-in data. */
export async function openService(options: ServiceOptions, logger: Logger): Promise<Service> {
  const metrics = new Registry();
  const statements = new Counter({
    name: 'kohorte_sql_statements_total',
    help: 'SQL statements sent through Prisma.',
    registers: [metrics],
  });
  const database = await openDatabase(options, logger, () => statements.inc());
  const closers: (() => unknown)[] = [database.close];
  const service: Service = {
    options,
    database,
    caches: createCaches(options.memoryCacheBytes, metrics),
    logger,
    metrics,
    onClose: (work) => closers.push(work),
    async close() {
      while (closers.length > 0) await closers.pop()?.();
    },
  };
  await loadBuiltIn(database).catch(async (error: unknown) => {
    await service.close();
    throw error;
  });
  return service;
}

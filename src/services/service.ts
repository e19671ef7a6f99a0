import type { Logger } from 'pino';
import { Counter, Registry } from 'prom-client';
import type { Database, DatabaseLink } from '../store/database/database.ts';
import { type DatabaseOptions, joinDatabase, openDatabase } from '../store/database/open.ts';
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
  const service = await createService(options, logger, (onStatement) =>
    openDatabase(options, logger, onStatement),
  );
  await loadBuiltIn(service.database).catch(async (error: unknown) => {
    await service.close();
    throw error;
  });
  return service;
}

/** For another thread of the process. It has caches of its own, and leaves the queue to the server. */
export function joinService(options: ServiceOptions, logger: Logger, link: DatabaseLink): Promise<Service> {
  return createService({ ...options, workerThreads: 0 }, logger, (onStatement) =>
    joinDatabase(link, logger, onStatement),
  );
}

async function createService(
  options: ServiceOptions,
  logger: Logger,
  connect: (onStatement: () => void) => Promise<Database>,
): Promise<Service> {
  const metrics = new Registry();
  const statements = new Counter({
    name: 'kohorte_sql_statements_total',
    help: 'SQL statements sent through Prisma.',
    registers: [metrics],
  });
  const database = await connect(() => statements.inc());
  const closers: (() => unknown)[] = [database.close];
  return {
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
}

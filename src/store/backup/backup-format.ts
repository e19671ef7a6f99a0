import { z } from 'zod';

// A backup is gzipped JSON lines: the header, batches of rows, and the end mark.

export const BACKUP_VERSION = 1;

export const HEADER = z.object({ format: z.literal('kohorte-backup'), version: z.number() });

export const LINE = z.union([
  z.object({ table: z.string(), rows: z.array(z.record(z.string(), z.unknown())) }),
  z.object({ end: z.literal(true) }),
]);

/** Rows by table. */
export type Counts = Record<string, number>;

/** A whole backup is read or written in one transaction. */
export const TRANSACTION_TIMEOUT_MS = 6 * 3_600_000;

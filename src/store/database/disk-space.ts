import { rmSync, statfsSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';

/** Postgres stops for good when it cannot write its log, which grows by 16 MB at a time. */
export const RESERVE_BYTES = 64e6;

const SPARE_BYTES = 1e6;

export const NO_SPACE =
  'The disk of KOHORTE_DATA_DIR has too little free space, so nothing can be saved until some is freed.';

/** Infinite on a file system that does not tell. */
export function freeBytes(directory: string): number {
  try {
    const { blocks, bavail, bsize } = statfsSync(directory);
    return blocks > 0 ? bavail * bsize : Infinity;
  } catch {
    return Infinity;
  }
}

/** The room on a directory's disk. A file holds a little back, because even a read may add a page to a table's maps. */
export class DiskSpace {
  private readonly spare: string;
  private hasSpare = false;

  constructor(private readonly directory: string) {
    this.spare = join(directory, 'spare');
  }

  /** Whether the reserve outlasts writing `values`, which go to the log as well as to a table. */
  hasRoom(values?: unknown[]): boolean {
    if (freeBytes(this.directory) < RESERVE_BYTES + 2 * sizeOf(values)) return false;
    try {
      if (!this.hasSpare) writeFileSync(this.spare, Buffer.alloc(SPARE_BYTES));
      this.hasSpare = true;
    } catch {
      // The free space does not show a used-up quota.
    }
    return this.hasSpare;
  }

  /** False if it is spent already. */
  spendSpare(): boolean {
    if (!this.hasSpare) return false;
    rmSync(this.spare, { force: true });
    this.hasSpare = false;
    return true;
  }
}

function sizeOf(value: unknown): number {
  if (Array.isArray(value)) return value.reduce((sum: number, item) => sum + sizeOf(item), 0);
  if (ArrayBuffer.isView(value)) return value.byteLength;
  return typeof value === 'string' ? value.length : 0;
}

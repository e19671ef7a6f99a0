import { appendFileSync, mkdtempSync, rmSync } from 'node:fs';
import { constants, tmpdir } from 'node:os';
import { join } from 'node:path';
import { gzipSync } from 'node:zlib';
import { onDisk } from '../import/on-disk.ts';

/** Waiting lines keep alive the chunks that they were cut from, so this counts what was read, not what was kept. */
const FLUSH_AFTER_BYTES = 2 ** 22;

export interface SpoolFile {
  readonly path: string;
  readonly lines: string[];
}

/** Gzipped temporary files, any number of which can grow at once. */
export class Spool {
  private readonly directory = onDisk('write', tmpdir(), () => mkdtempSync(join(tmpdir(), 'kohorte-')));
  private readonly files: SpoolFile[] = [];
  private passed = 0;

  /** They are removed when the process ends. */
  constructor() {
    process.once('exit', () => rmSync(this.directory, { recursive: true, force: true }));
    for (const signal of ['SIGINT', 'SIGTERM'] as const)
      process.once(signal, () => process.exit(128 + constants.signals[signal]));
  }

  create(heading: string): SpoolFile {
    const file = { path: join(this.directory, `${this.files.length}.gz`), lines: [heading] };
    this.files.push(file);
    return file;
  }

  /** Call it for all that is read, and with Infinity at the end. */
  pass(bytes: number): void {
    if ((this.passed += bytes) < FLUSH_AFTER_BYTES) return;
    this.passed = 0;
    for (const { path, lines } of this.files.filter((file) => file.lines.length > 0)) {
      // Gzipped pieces, one after another, are a gzipped file.
      const piece = gzipSync(Buffer.from(`${lines.splice(0).join('\n')}\n`, 'latin1'), { level: 1 });
      onDisk('write', path, () => appendFileSync(path, piece));
    }
  }
}

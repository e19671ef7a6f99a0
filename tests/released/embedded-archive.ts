// A data directory as a zip without compression, inside Brotli, whose long window finds the template databases' repeats.
import { mkdirSync, readdirSync, readFileSync, statSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { brotliCompressSync, brotliDecompressSync, constants } from 'node:zlib';
import { unzipSync, zipSync } from 'fflate';

const PAGE_BYTES = 8192;
/** Where pg_control keeps the place in the log from which a start replays. */
const REDO_OFFSET = 40;

/** Blanks the log before the last checkpoint, which is never read again. A segment's header page must stay. */
function blankOldLog(files: Record<string, Buffer>) {
  const redo = Number(files['postgres/global/pg_control'].readBigUInt64LE(REDO_OFFSET));
  for (const [path, bytes] of Object.entries(files)) {
    const match = /pg_wal\/\w{8}(\w{8})(\w{8})$/.exec(path);
    if (!match) continue;
    const start = parseInt(match[1], 16) * 2 ** 32 + parseInt(match[2], 16) * bytes.length;
    const end = Math.min(bytes.length, redo - (redo % PAGE_BYTES) - start);
    if (end > PAGE_BYTES) bytes.fill(0, PAGE_BYTES, end);
  }
}

/** The server must have been stopped. */
export function pack(directory: string): Buffer {
  const files: Record<string, Buffer> = {};
  for (const path of readdirSync(directory, { recursive: true, encoding: 'utf8' }).sort()) {
    if (statSync(join(directory, path)).isDirectory()) files[`${path}/`] = Buffer.alloc(0);
    else files[path] = readFileSync(join(directory, path));
  }
  blankOldLog(files);
  return brotliCompressSync(zipSync(files, { level: 0 }), {
    params: { [constants.BROTLI_PARAM_QUALITY]: 10, [constants.BROTLI_PARAM_LGWIN]: 24 },
  });
}

export function unpack(archive: Buffer, directory: string) {
  for (const [path, bytes] of Object.entries(unzipSync(brotliDecompressSync(archive)))) {
    const isFolder = path.endsWith('/');
    mkdirSync(join(directory, isFolder ? path : dirname(path)), { recursive: true });
    if (!isFolder) writeFileSync(join(directory, path), bytes);
  }
}

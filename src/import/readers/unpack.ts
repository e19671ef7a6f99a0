import { gunzipSync } from 'node:zlib';
import { Unzip, UnzipInflate, unzipSync } from 'fflate';
import { UserError } from '../../engine/core/index.ts';
import { checkCount, checkSize, MAX_UNPACKED_BYTES } from '../common/file-limits.ts';
import { unreadable } from '../common/unreadable.ts';

/** Deflate packs about 1,000 to 1 at best, so one step overshoots the limit by 16 MB at most. */
const STEP_BYTES = 16_384;
const MAX_ENTRIES = 5_000;

const checkUnpacked = (bytes: number): void => checkSize([], 'It unpacks to', bytes, MAX_UNPACKED_BYTES);

export function gunzip(bytes: Buffer): Buffer {
  try {
    return gunzipSync(bytes, { maxOutputLength: MAX_UNPACKED_BYTES });
  } catch (error) {
    if ((error as NodeJS.ErrnoException).code === 'ERR_BUFFER_TOO_LARGE') checkUnpacked(Infinity);
    throw unreadable('The gzip archive is damaged or cut short.');
  }
}

/** A zip archive's files by name. */
export function unzip(bytes: Buffer): Map<string, Buffer> {
  try {
    checkDeclaredSize(bytes);
    return inflateCounting(bytes);
  } catch (error) {
    throw error instanceof UserError ? error : unreadable('The workbook or archive is damaged or cut short.');
  }
}

function checkDeclaredSize(bytes: Buffer): void {
  let [size, entries] = [0, 0];
  unzipSync(bytes, {
    filter({ originalSize }) {
      checkUnpacked((size += originalSize));
      checkCount('packed files', ++entries, MAX_ENTRIES);
      return false;
    },
  });
}

/** The declared sizes can be wrong, so the real ones are counted as well. */
function inflateCounting(bytes: Buffer): Map<string, Buffer> {
  const files = new Map<string, Buffer>();
  let size = 0;
  const archive = new Unzip((file) => {
    const chunks: Uint8Array[] = [];
    file.ondata = (error, chunk, isLast) => {
      if (error) throw error;
      checkUnpacked((size += chunk.length));
      chunks.push(chunk);
      if (isLast) files.set(file.name, Buffer.concat(chunks));
    };
    file.start();
  });
  archive.register(UnzipInflate);
  for (let start = 0; start < bytes.length; start += STEP_BYTES) {
    archive.push(bytes.subarray(start, start + STEP_BYTES), start + STEP_BYTES >= bytes.length);
  }
  return files;
}

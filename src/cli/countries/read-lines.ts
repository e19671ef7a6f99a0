import { createReadStream } from 'node:fs';
import { open } from 'node:fs/promises';
import { pipeline, type Readable } from 'node:stream';
import { createGunzip } from 'node:zlib';
import { Unzip, UnzipInflate } from 'fflate';
import { CommandError } from '../common/command-error.ts';
import type { Progress } from '../common/progress.ts';
import { diskError } from '../import/on-disk.ts';

const CHUNK_BYTES = 2 ** 16;
/** A return at a chunk's end waits for what follows it. */
const LINE_END = /\r{0,2}\n|\r(?=[^\r\n])/;
/** Bounds the memory that a file without line breaks takes. */
const LONGEST_LINE = 2 ** 24;

/**
 * A plain, gzipped or zipped file's lines, some at a time. Each character stands for one byte, so they can be written
 * again unchanged in any encoding that extends ASCII.
 */
export async function* readLines(path: string, show?: Progress['show']): AsyncGenerator<string[]> {
  let rest = '';
  try {
    for await (const chunk of unpacked(path, show)) {
      const lines = (
        rest + Buffer.from(chunk.buffer, chunk.byteOffset, chunk.length).toString('latin1')
      ).split(LINE_END);
      rest = lines.pop() ?? '';
      if (rest.length > LONGEST_LINE) throw new CommandError(`${path} is no table: its lines do not end.`);
      yield lines;
    }
  } catch (error) {
    if (error instanceof CommandError) throw error;
    if ((error as NodeJS.ErrnoException).syscall) throw diskError('read', path, error);
    throw new CommandError(`${path} is damaged or cut short: ${(error as Error).message}.`);
  }
  yield [rest.replace(/\r{1,2}$/, '')];
}

async function* unpacked(path: string, show?: Progress['show']): AsyncGenerator<Uint8Array> {
  const file = await open(path);
  const [{ size }, { buffer }] = await Promise.all([
    file.stat(),
    file.read(Buffer.alloc(4), 0, 4, 0),
  ]).finally(() => file.close());
  const source = createReadStream(path, { highWaterMark: CHUNK_BYTES });
  const signature = buffer.toString('hex');
  const chunks: AsyncIterable<Uint8Array> = signature.startsWith('1f8b')
    ? // The last stream passes on the errors of both.
      pipeline(source, createGunzip({ chunkSize: CHUNK_BYTES }), () => {})
    : signature === '504b0304'
      ? unzipped(source, path)
      : source;
  for await (const chunk of chunks) {
    show?.(source.bytesRead, size);
    yield chunk;
  }
}

/** The archive's one table. The UN puts a file of notes beside some. */
async function* unzipped(source: Readable, path: string): AsyncGenerator<Uint8Array> {
  const ready: Uint8Array[] = [];
  let tables = 0;
  const archive = new Unzip((file) => {
    if (!/\.(csv|tsv|txt)$/i.test(file.name) || /notes|^__MACOSX/i.test(file.name) || ++tables > 1) return;
    file.ondata = (error, chunk) => {
      if (error) throw error;
      ready.push(chunk);
    };
    file.start();
  });
  archive.register(UnzipInflate);
  for await (const chunk of source) {
    archive.push(chunk as Buffer);
    if (tables > 1) break;
    yield* ready.splice(0);
  }
  if (tables !== 1)
    throw new CommandError(`${path} is an archive, but not of one text table. Unpack it, or save it as CSV.`);
  archive.push(new Uint8Array(), true);
  yield* ready;
}

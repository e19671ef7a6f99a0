import { Zip, ZipDeflate } from 'fflate';

/** Digits compress little better with more effort. */
const FASTEST = { level: 1 } as const;

/** An archive piece by piece, from files that come piece by piece. */
export function* zipChunks(files: readonly (readonly [string, Iterable<string>])[]): Generator<Uint8Array> {
  const ready: Uint8Array[] = [];
  const zip = new Zip((error, chunk) => {
    if (error) throw error;
    ready.push(chunk);
  });
  for (const [name, chunks] of files) {
    const entry = new ZipDeflate(name, FASTEST);
    zip.add(entry);
    for (const chunk of chunks) {
      entry.push(Buffer.from(chunk));
      yield* ready.splice(0);
    }
    entry.push(new Uint8Array(), true);
  }
  zip.end();
  yield* ready;
}

import { endianness } from 'node:os';

/** Little-endian float64, with no header. */
export const VECTOR_FORMAT = 1;

/** Bytes travel to and from the database as base64, which is several times faster than Prisma's `Bytes`. */
export function encodeVector(vector: Float64Array): string {
  const bytes = Buffer.from(vector.buffer, vector.byteOffset, vector.byteLength);
  return (endianness() === 'LE' ? bytes : Buffer.from(bytes).swap64()).toString('base64');
}

export function decodeVector(base64: string): Float64Array {
  const bytes = Buffer.from(base64, 'base64');
  if (endianness() === 'BE') bytes.swap64();
  const vector = new Float64Array(bytes.length / Float64Array.BYTES_PER_ELEMENT);
  bytes.copy(new Uint8Array(vector.buffer));
  return vector;
}

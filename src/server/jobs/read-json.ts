import { MIMEType } from 'node:util';
import iconv from 'iconv-lite';
import type { Context } from '../../services/context.ts';
import { formatCount, LIMITS } from '../../services/limits.ts';
import { Refusal } from '../gate/refusal.ts';
import type { Job } from './job.ts';

const [QUOTE, BACKSLASH, COMMA, BRACE, BRACKET] = Buffer.from('"\\,{[');
/** Far beyond any input type, and well within the stack of whatever walks the value. */
const MAX_NESTING = 100;
const CLOSERS = Buffer.from('}]');
/** Parsing, coercing and checking a body cannot pause. */
const MAX_BYTES_ON_LOOP = 2 ** 14;

/** Undefined without a body. */
export function readJson({ budget }: Context, { body, headers }: Job): unknown {
  if (!body) return undefined;
  if (body.length > MAX_BYTES_ON_LOOP) budget.needsThread();
  const type = headers['content-type'];
  const charset = (type && new MIMEType(String(type)).params.get('charset')?.toLowerCase()) || 'utf-8';
  if (!charset.startsWith('utf-') || !iconv.encodingExists(charset))
    throw unreadable(415, `unsupported charset "${charset}"`);
  const bytes = Buffer.from(body.buffer, body.byteOffset, body.length);
  const text = iconv.decode(bytes, charset);
  checkShape(charset === 'utf-8' ? bytes : Buffer.from(text));
  try {
    const value: unknown = JSON.parse(text || '{}');
    if (typeof value !== 'object' || value === null) throw new Error('it must be an object.');
    return value;
  } catch (error) {
    throw unreadable(400, (error as Error).message);
  }
}

export function unreadable(status: number, cause: string): Refusal {
  return new Refusal(status, 'BAD_REQUEST', `The body cannot be read as JSON: ${cause}`);
}

/** The size limit suits files, which are strings. As small values, a body of that size would fill the memory. */
function checkShape(body: Buffer): void {
  let [values, nesting] = [0, 0];
  for (let at = 0; at < body.length; at++) {
    const byte = body[at];
    if (byte === QUOTE) at = endOfString(body, at);
    else if (byte === CLOSERS[0] || byte === CLOSERS[1]) nesting--;
    else if (byte === COMMA || byte === BRACE || byte === BRACKET) {
      if (byte !== COMMA && ++nesting > MAX_NESTING)
        throw tooComplex(`a depth above the limit of ${MAX_NESTING}`);
      if (++values > LIMITS.jsonValues)
        throw tooComplex(`more values than the limit of ${formatCount(LIMITS.jsonValues)}`);
    }
  }
}

function tooComplex(fault: string): Refusal {
  return new Refusal(413, 'LIMIT_EXCEEDED', `The JSON body has ${fault}.`);
}

function endOfString(body: Buffer, start: number): number {
  for (let end = body.indexOf(QUOTE, start + 1); end !== -1; end = body.indexOf(QUOTE, end + 1)) {
    let backslashes = 0;
    while (body[end - 1 - backslashes] === BACKSLASH) backslashes++;
    if (backslashes % 2 === 0) return end;
  }
  return body.length;
}

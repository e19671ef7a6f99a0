import express, { type RequestHandler } from 'express';
import { formatCount, LIMITS } from '../../services/limits.ts';
import { Refusal } from '../gate/refusal.ts';

const [QUOTE, BACKSLASH, COMMA, BRACE, BRACKET] = Buffer.from('"\\,{[');
/** Far beyond any input type, and well within the stack of whatever walks the value. */
const MAX_NESTING = 100;
const CLOSERS = Buffer.from('}]');

const parse = express.json({
  limit: LIMITS.bodyBytes,
  verify: (_request, _response, body) => checkShape(body),
});

function tooLarge(): Refusal {
  const message = `The body size is above the limit of ${LIMITS.bodyBytes / 2 ** 20} MB.`;
  return new Refusal(413, 'LIMIT_EXCEEDED', message);
}

export const jsonBody: RequestHandler = (request, response, next) => {
  // The parser would first wait for the whole of a body that it is going to refuse.
  if (Number(request.get('content-length')) > LIMITS.bodyBytes) throw tooLarge();
  parse(request, response, (error?: Error & { status?: number }) => {
    if (!error || error instanceof Refusal) return next(error);
    if (error.status === 413) return next(tooLarge());
    next(
      new Refusal(error.status ?? 400, 'BAD_REQUEST', `The body cannot be read as JSON: ${error.message}`),
    );
  });
};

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

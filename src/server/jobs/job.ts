import { type ErrorCode, UserError } from '../../engine/core/index.ts';
import type { Context } from '../../services/context.ts';
import { describeError, isSafeToShow } from '../gate/refusal.ts';
import { mask } from '../graphql/format-errors.ts';

/** A request as plain data, so that the event loop and a thread can answer it alike. */
export interface Job {
  /** Over WebSocket an operation is validated once, and executed for each event. */
  readonly kind: 'graphql' | 'export' | 'validate' | 'execute';
  readonly method: string;
  readonly search: string;
  readonly headers: Readonly<Record<string, string | string[] | undefined>>;
  /** JSON, as it was received. */
  readonly body?: Uint8Array;
  /** What an export's path names. */
  readonly file?: string;
  /** What a subscription is to report. */
  readonly event?: unknown;
}

export interface Reply {
  readonly status: number;
  readonly headers: Readonly<Record<string, string>>;
  /** Whole, or in chunks that are computed as they are read. */
  readonly body: Uint8Array | AsyncIterable<Uint8Array>;
  /** Set for a download. */
  readonly fileName?: string;
}

export interface WholeReply extends Reply {
  readonly body: Uint8Array;
}

export function jsonReply(status: number, value: object, headers = {}): WholeReply {
  const body = Buffer.from(JSON.stringify(value));
  return { status, headers: { ...headers, 'content-type': 'application/json; charset=utf-8' }, body };
}

const STATUS: Partial<Record<ErrorCode, number>> = {
  NOT_FOUND: 404,
  READ_ONLY: 403,
  CONFLICT: 409,
  IN_USE: 409,
};

/** Every route answers a fault as GraphQL does: `{ errors: [{ message, extensions: { code } }] }`. */
export async function faultReply(
  thrown: unknown,
  context: Pick<Context, 'service' | 'logger'>,
  remarks: readonly string[] = [],
): Promise<WholeReply> {
  const error = isSafeToShow(thrown) ? thrown : await mask(thrown, context);
  const errors = [{ ...describeError(error), message: [error.message, ...remarks].join(' ') }];
  return error instanceof UserError
    ? jsonReply(STATUS[error.code] ?? 400, { errors })
    : jsonReply(error.status, { errors }, error.headers);
}

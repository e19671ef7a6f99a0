import { type ErrorCode, UserError } from '../../engine/core/index.ts';

export type RefusalCode =
  ErrorCode | 'UNAUTHENTICATED' | 'FORBIDDEN' | 'UNAVAILABLE' | 'BAD_REQUEST' | 'INTERNAL_SERVER_ERROR';

/** A whole request turned away. Its message is safe to show. */
export class Refusal extends Error {
  override readonly name = 'Refusal';

  constructor(
    readonly status: number,
    readonly code: RefusalCode,
    message: string,
    readonly headers: Readonly<Record<string, string>> = {},
  ) {
    super(message);
  }
}

export function isSafeToShow(error: unknown): error is Refusal | UserError {
  return error instanceof Refusal || error instanceof UserError;
}

export function unauthenticated(message: string): Refusal {
  return new Refusal(401, 'UNAUTHENTICATED', message, { 'www-authenticate': 'Bearer' });
}

export function unavailable(message: string): Refusal {
  return new Refusal(503, 'UNAVAILABLE', message, {
    'retry-after': '1',
  });
}

export function internalError(): Refusal {
  return new Refusal(500, 'INTERNAL_SERVER_ERROR', 'Internal server error. The log has the cause.');
}

/** The form that clients get, in GraphQL results and from the other routes alike. */
export function describeError(error: Refusal | UserError): {
  message: string;
  extensions: Record<string, unknown>;
} {
  const field = error instanceof UserError && error.field.length > 0 ? { field: error.field } : {};
  return { message: error.message, extensions: { code: error.code, ...field } };
}

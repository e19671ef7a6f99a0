import type { ErrorRequestHandler } from 'express';
import { type ErrorCode, UserError } from '../../engine/core/index.ts';
import type { Service } from '../../services/service.ts';
import { describeError, isSafeToShow, Refusal } from '../gate/refusal.ts';
import { mask } from '../graphql/format-errors.ts';

const STATUS: Partial<Record<ErrorCode, number>> = {
  NOT_FOUND: 404,
  READ_ONLY: 403,
  CONFLICT: 409,
  IN_USE: 409,
};

/** Every route answers a fault as GraphQL does: `{ errors: [{ message, extensions: { code } }] }`. */
export function sendError(service: Service): ErrorRequestHandler {
  return async (thrown: unknown, _request, response, next) => {
    if (response.headersSent) return next(thrown);
    const known =
      thrown instanceof URIError
        ? new Refusal(400, 'BAD_REQUEST', 'The path is not properly encoded.')
        : thrown;
    const error = isSafeToShow(known)
      ? known
      : await mask(known, { service, logger: response.locals.logger });
    if (error instanceof UserError) response.status(STATUS[error.code] ?? 400);
    else response.status(error.status).set(error.headers);
    response.removeHeader('content-disposition');
    response.type('json').json({ errors: [describeError(error)] });
  };
}

import { GraphQLError, type GraphQLFormattedError, Kind } from 'graphql';
import type { Context } from '../../services/context.ts';
import { describeError, internalError, isSafeToShow, type Refusal, unavailable } from '../gate/refusal.ts';

/** More would only repeat one fault for each item of a list. */
const MAX_ERRORS = 100;
/** At each end of a long message. */
const KEPT_CHARACTERS = 1_000;

/** Logs an unexpected error, and gives what the client may be told instead. */
export async function mask(
  error: unknown,
  { service, logger }: Pick<Context, 'service' | 'logger'>,
): Promise<Refusal> {
  const trouble = await service.database.explain(error);
  if (trouble === undefined) {
    logger.error({ err: error }, 'Unexpected error');
    return internalError();
  }
  logger.warn({ err: error }, trouble);
  return unavailable(trouble);
}

/** For the errors of an execution, over HTTP and WebSocket alike. */
export async function formatErrors(
  errors: readonly GraphQLError[],
  context: Context,
): Promise<GraphQLFormattedError[]> {
  // Nobody reads the answer to a request that was stopped.
  if (context.signal.aborted) return [];
  let masked: Refusal | undefined;
  const formatted: GraphQLFormattedError[] = [];
  for (const error of errors.slice(0, MAX_ERRORS)) {
    const { locations, path, originalError: cause } = error;
    if (isSafeToShow(cause)) formatted.push({ ...describeError(cause), locations, path });
    else if (isBadValue(error))
      formatted.push({ ...withShortMessage(error.toJSON()), extensions: { code: 'INVALID_INPUT' } });
    else
      formatted.push({ ...describeError((masked ??= await mask(cause ?? error, context))), locations, path });
  }
  return formatted;
}

/** GraphQL's messages quote a bad value, however large, once for each of its faults. The cause comes last. */
export function withShortMessage(error: GraphQLFormattedError): GraphQLFormattedError {
  const { message } = error;
  if (message.length <= 2 * KEPT_CHARACTERS) return error;
  return {
    ...error,
    message: `${message.slice(0, KEPT_CHARACTERS)} … ${message.slice(-KEPT_CHARACTERS)}`.toWellFormed(),
  };
}

/** GraphQL's own complaint about a variable or an argument, which quotes only what the client sent. */
function isBadValue({ path, originalError, nodes }: GraphQLError): boolean {
  if (!path) return true;
  // A null for a required argument that has a default is noticed only during execution.
  return nodes?.[0].kind === Kind.VARIABLE && originalError instanceof GraphQLError;
}

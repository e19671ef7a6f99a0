import { ApolloServer, type ApolloServerPlugin } from '@apollo/server';
import {
  ApolloServerPluginCacheControlDisabled,
  ApolloServerPluginInlineTraceDisabled,
  ApolloServerPluginLandingPageDisabled,
  ApolloServerPluginSchemaReportingDisabled,
  ApolloServerPluginUsageReportingDisabled,
} from '@apollo/server/plugin/disabled';
import { GraphQLError, type GraphQLSchema, OperationTypeNode } from 'graphql';
import type { Logger } from 'pino';
import type { Context } from '../../services/context.ts';
import { takeTurn } from '../../services/pace.ts';
import { checkDocument } from './check-document.ts';
import { formatErrors, withShortMessage } from './format-errors.ts';
import type { PersistedQueries } from './persisted-queries.ts';

/** A query with one of these is refused as a whole. */
const STATUS_BY_CODE = new Map<unknown, number>([
  ['LIMIT_EXCEEDED', 400],
  ['UNAVAILABLE', 503],
]);

const requestPlugin: ApolloServerPlugin<Context> = {
  requestDidStart() {
    let wasExecuted = false;

    return Promise.resolve({
      async didResolveSource({ source, metrics, contextValue }) {
        try {
          if (metrics.persistedQueryHit) checkDocument(contextValue, source);
        } catch {
          // It passed the limits when it was registered, so it was moved. Apollo would log that as a fault.
          await takeTurn(contextValue);
        }
      },
      didResolveOperation({ operation }) {
        return operation?.operation === OperationTypeNode.SUBSCRIPTION
          ? Promise.reject(needsWebSocket())
          : Promise.resolve();
      },
      executionDidStart() {
        wasExecuted = true;
        return Promise.resolve();
      },
      async willSendResponse({ errors, response, operation, contextValue }) {
        if (!errors || !wasExecuted || response.body.kind !== 'single') return;
        const result = response.body.singleResult;
        result.errors = await formatErrors(errors, contextValue);
        const refusal = result.errors.find(({ extensions }) => STATUS_BY_CODE.has(extensions?.code));
        // The answer to a mutation must still tell what was saved.
        if (!refusal || (result.data && operation?.operation === OperationTypeNode.MUTATION)) return;
        response.body.singleResult = { errors: [refusal] };
        response.http.status = STATUS_BY_CODE.get(refusal.extensions?.code);
      },
    });
  },
};

function needsWebSocket(): GraphQLError {
  const message =
    'A subscription needs a WebSocket. Connect to this same address with the protocol of graphql-ws (graphql-transport-ws), or poll with a query.';
  return new GraphQLError(message, { extensions: { code: 'BAD_REQUEST', http: { status: 400 } } });
}

export async function startApollo(
  schema: GraphQLSchema,
  logger: Logger,
  persisted: PersistedQueries,
): Promise<ApolloServer<Context>> {
  const apollo = new ApolloServer<Context>({
    schema,
    logger,
    introspection: true,
    persistedQueries: { cache: persisted },
    includeStacktraceInErrorResponses: false,
    stopOnTerminationSignals: false,
    formatError: withShortMessage,
    // The gate refuses foreign origins, and there are no cookies. So a plain GET can work.
    csrfPrevention: false,
    plugins: [
      requestPlugin,
      // Cache hints triple the cost of a large result, and a trace would carry unmasked errors.
      ApolloServerPluginCacheControlDisabled(),
      ApolloServerPluginInlineTraceDisabled(),
      ApolloServerPluginLandingPageDisabled(),
      ApolloServerPluginSchemaReportingDisabled(),
      ApolloServerPluginUsageReportingDisabled(),
    ],
  });
  await apollo.start();
  return apollo;
}

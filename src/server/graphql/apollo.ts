import { ApolloServer, type ApolloServerPlugin } from '@apollo/server';
import {
  ApolloServerPluginCacheControlDisabled,
  ApolloServerPluginInlineTraceDisabled,
  ApolloServerPluginLandingPageDisabled,
  ApolloServerPluginSchemaReportingDisabled,
  ApolloServerPluginUsageReportingDisabled,
} from '@apollo/server/plugin/disabled';
import { type GraphQLSchema, OperationTypeNode } from 'graphql';
import type { Logger } from 'pino';
import type { Context } from '../../services/context.ts';
import { formatErrors } from './format-errors.ts';

/** A query with one of these is refused as a whole. */
const STATUS_BY_CODE = new Map<unknown, number>([
  ['LIMIT_EXCEEDED', 400],
  ['UNAVAILABLE', 503],
]);

const errorPlugin: ApolloServerPlugin<Context> = {
  requestDidStart() {
    let wasExecuted = false;
    return Promise.resolve({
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

export async function startApollo(schema: GraphQLSchema, logger: Logger): Promise<ApolloServer<Context>> {
  const apollo = new ApolloServer<Context>({
    schema,
    logger,
    introspection: true,
    includeStacktraceInErrorResponses: false,
    stopOnTerminationSignals: false,
    // The gate refuses foreign origins, and there are no cookies. So a plain GET can work.
    csrfPrevention: false,
    plugins: [
      errorPlugin,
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

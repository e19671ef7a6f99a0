import { type ApolloServer, HeaderMap } from '@apollo/server';
import { execute, GraphQLError, type GraphQLSchema, parse, validate } from 'graphql';
import type { SubscribePayload } from 'graphql-ws';
import type { Context } from '../../services/context.ts';
import { takeTurn } from '../../services/pace.ts';
import type { Service } from '../../services/service.ts';
import { startApollo } from '../graphql/apollo.ts';
import { checkDocument } from '../graphql/check-document.ts';
import { formatErrors } from '../graphql/format-errors.ts';
import { persistedQueries } from '../graphql/persisted-queries.ts';
import { exportJob } from './export-job.ts';
import { type Job, jsonReply, type Reply } from './job.ts';
import { readJson } from './read-json.ts';

export type RunJob = (context: Context, job: Job) => Promise<Reply>;

/** Answers jobs on the calling thread. */
export async function createJobRunner(
  service: Service,
  schema: GraphQLSchema,
  persisted = persistedQueries,
): Promise<RunJob> {
  const apollo = await startApollo(schema, service.logger, persisted);
  service.onClose(() => apollo.stop());
  const kinds: Record<Job['kind'], RunJob> = {
    graphql: (context, job) => overHttp(apollo, context, job),
    export: exportJob,
    validate: (context, job) => Promise.resolve(validated(schema, context, job)),
    execute: (context, job) => executed(schema, context, job),
  };
  return async (context, job) => {
    await takeTurn(context);
    return kinds[job.kind](context, job);
  };
}

async function overHttp(apollo: ApolloServer<Context>, context: Context, job: Job): Promise<Reply> {
  const { method, search } = job;
  const body = readJson(context, job) ?? {};
  checkDocument(context, (body as { query?: unknown }).query);
  checkDocument(context, new URLSearchParams(search).get('query'));
  const headers = new HeaderMap(Object.entries(job.headers).map(([name, value]) => [name, String(value)]));
  const answer = await apollo.executeHTTPGraphQLRequest({
    httpGraphQLRequest: { method, headers, search, body },
    context: () => Promise.resolve(context),
  });
  if (answer.body.kind !== 'complete') throw new Error('This version of GraphQL has no answers in parts.');
  return {
    status: answer.status ?? 200,
    headers: Object.fromEntries(answer.headers),
    body: Buffer.from(answer.body.string),
  };
}

function validated(schema: GraphQLSchema, context: Context, job: Job): Reply {
  const { query } = readJson(context, job) as SubscribePayload;
  checkDocument(context, query);
  try {
    const errors = validate(schema, parse(query));
    return jsonReply(errors.length > 0 ? 400 : 200, { errors });
  } catch (error) {
    if (error instanceof GraphQLError) return jsonReply(400, { errors: [error] });
    throw error;
  }
}

async function executed(schema: GraphQLSchema, context: Context, job: Job): Promise<Reply> {
  const { query, operationName, variables } = readJson(context, job) as SubscribePayload;
  const { data, errors } = await execute({
    schema,
    document: parse(query),
    operationName,
    variableValues: variables,
    rootValue: job.event,
    contextValue: context,
  });
  return jsonReply(200, { data, errors: errors && (await formatErrors(errors, context)) });
}

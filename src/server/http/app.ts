import { fileURLToPath } from 'node:url';
import { constants } from 'node:zlib';
import type { ApolloServer } from '@apollo/server';
import { expressMiddleware } from '@as-integrations/express5';
import compression from 'compression';
import cors from 'cors';
import express, { type Express, type RequestHandler, Router } from 'express';
import { type Context, createContext } from '../../services/context.ts';
import type { Service } from '../../services/service.ts';
import { UNREACHABLE } from '../../store/database/database.ts';
import type { Gate } from '../gate/gate.ts';
import { Refusal, unavailable } from '../gate/refusal.ts';
import { checkDocument } from '../graphql/check-document.ts';
import { exportRoute } from './export-route.ts';
import { graphiql } from './graphiql.ts';
import { jsonBody } from './json-body.ts';
import { observe } from './observe.ts';
import { sendError } from './send-error.ts';

const EXPLORER = fileURLToPath(new URL('../../../dist/explorer/', import.meta.url));
const EXPLORER_POLICY = "default-src 'self'; img-src 'self' data:; frame-ancestors 'none'";
/** Digits compress little better with more effort. */
const COMPRESSION = { level: 1, brotli: { params: { [constants.BROTLI_PARAM_QUALITY]: 1 } } };
const CORS = {
  origin: true,
  credentials: true,
  maxAge: 7_200,
  exposedHeaders: ['x-request-id', 'retry-after', 'content-disposition'],
};

export function createApp(service: Service, gate: Gate, apollo: ApolloServer<Context>): Express {
  const app = express().disable('x-powered-by').disable('etag');
  app.use(observe(service));
  // Probes come from orchestrators, under any host name, and reveal nothing.
  app.get('/healthz', (_request, response) => response.json({ status: 'ok' }));
  app.get('/readyz', async (_request, response) => {
    if (!(await service.database.isUp())) throw unavailable(UNREACHABLE);
    response.json({ status: 'ok' });
  });
  app.use((request, response, next) => {
    gate.checkSite(request.headers);
    response.setHeader('x-content-type-options', 'nosniff');
    next();
  });
  app.use(cors(CORS), compression(COMPRESSION));

  app.get('/graphql', graphiql);
  const graphql = expressMiddleware(apollo, { context: ({ res }) => Promise.resolve(res.locals.context) });
  app.all('/graphql', identify(service, gate), jsonBody, checkQuery, graphql);
  app.use(
    express.static(EXPLORER, {
      setHeaders: (response) => response.setHeader('content-security-policy', EXPLORER_POLICY),
    }),
  );

  app.use(identify(service, gate));
  app.use(exportRoute);
  app.use(metricsRoute(service));
  app.use(() => {
    throw new Refusal(404, 'NOT_FOUND', 'There is nothing at this path. The API is at /graphql.');
  });
  app.use(sendError(service));
  return app;
}

/** Runs before the body is read, so that strangers cannot make the server hold one. */
function identify(service: Service, gate: Gate): RequestHandler {
  return async (request, response, next) => {
    const caller = await gate.authenticate(request.get('authorization'));
    response.locals.context = createContext(service, caller, response.locals.logger);
    await gate.countRequest(caller);
    response.setHeader('cache-control', 'no-store');
    next();
  };
}

function metricsRoute({ metrics }: Service): Router {
  return Router().get('/metrics', async (_request, response) => {
    response.type(metrics.contentType).send(await metrics.metrics());
  });
}

const checkQuery: RequestHandler = (request, _response, next) => {
  // Apollo takes a missing body for a missing parser.
  request.body ??= {};
  checkDocument((request.body as { query?: unknown }).query);
  checkDocument(request.query.query);
  next();
};

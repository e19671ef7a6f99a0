import { fileURLToPath } from 'node:url';
import { constants } from 'node:zlib';

import compression from 'compression';
import cors from 'cors';
import express, { type ErrorRequestHandler, type Express, type RequestHandler, Router } from 'express';

import type { Service } from '../../services/service.ts';

import type { Gate } from '../gate/gate.ts';
import { Refusal, unavailable } from '../gate/refusal.ts';
import type { Dispatcher } from '../jobs/dispatcher.ts';
import { faultReply } from '../jobs/job.ts';
import { graphiql } from './graphiql.ts';
import { jobRoute, sendReply } from './job-route.ts';
import { observe } from './observe.ts';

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

export function createApp(service: Service, gate: Gate, dispatcher: Dispatcher): Express {
  const { downloadIdleSeconds } = service.options;
  const app = express().disable('x-powered-by').disable('etag');
  app.use(observe(service));
  // Probes come from orchestrators, under any host name, and reveal nothing.
  app.get('/healthz', (_request, response) => response.json({ status: 'ok' }));
  app.get('/readyz', async (_request, response) => {
    if (!(await service.database.isUp()))
      throw unavailable('The database cannot be reached, or its disk is full.');
    response.json({ status: 'ok' });
  });
  app.use((request, response, next) => {
    gate.checkSite(request.headers);
    response.setHeader('x-content-type-options', 'nosniff');
    next();
  });
  app.use(cors(CORS), compression(COMPRESSION));

  app.get('/graphql', graphiql);
  app.all('/graphql', identify(gate), jobRoute(dispatcher, 'graphql', downloadIdleSeconds));
  app.use(
    express.static(EXPLORER, {
      setHeaders: (response) => response.setHeader('content-security-policy', EXPLORER_POLICY),
    }),
  );

  app.use(identify(gate));
  const download = jobRoute(dispatcher, 'export', downloadIdleSeconds);
  app.route('/export/:file').get(download).post(download);
  app.use(metricsRoute(service));
  app.use(() => {
    throw new Refusal(404, 'NOT_FOUND', 'There is nothing at this path. The API is at /graphql.');
  });
  app.use(sendError(service));
  return app;
}

/** Runs before the body is read, so that strangers cannot make the server hold one. */
function identify(gate: Gate): RequestHandler {
  return async (request, response, next) => {
    const caller = await gate.authenticate(request.get('authorization'));
    response.locals.caller = caller;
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

function sendError(service: Service): ErrorRequestHandler {
  return async (thrown: unknown, _request, response, next) => {
    if (response.headersSent) return next(thrown);
    const error =
      thrown instanceof URIError
        ? new Refusal(400, 'BAD_REQUEST', 'The path is not properly encoded.')
        : thrown;
    sendReply(response, await faultReply(error, { service, logger: response.locals.logger }));
  };
}

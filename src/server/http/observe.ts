import { randomUUID } from 'node:crypto';
import type { RequestHandler } from 'express';
import type { Logger } from 'pino';
import { Histogram } from 'prom-client';
import type { Caller } from '../../services/context.ts';
import type { Service } from '../../services/service.ts';

declare module 'express-serve-static-core' {
  interface Locals {
    logger: Logger;
    /** Set once the caller is known. */
    caller: Caller;
  }
}

const LATENCY_BUCKETS_SECONDS = [0.001, 0.0025, 0.005, 0.01, 0.025, 0.05, 0.1, 0.25, 0.5, 1, 2.5, 10];
/** The status that nginx logs for it. */
const CLIENT_LEFT = 499;
const PROBES = ['/healthz', '/readyz', '/metrics'];
/** Any other path is counted as "other", which keeps the metric's labels few. */
const ROUTES = ['/graphql', '/export', ...PROBES];

/** Gives each request an id and a logger, and records it. Queries and headers are left out: they may hold secrets. */
export function observe({ logger, metrics }: Service): RequestHandler {
  const latency = new Histogram({
    name: 'kohorte_http_request_duration_seconds',
    help: 'From the start of a request to the end of its response.',
    labelNames: ['route', 'status'],
    buckets: LATENCY_BUCKETS_SECONDS,
    registers: [metrics],
  });
  return (request, response, next) => {
    const start = performance.now();
    const given = request.get('x-request-id') ?? '';
    const requestId = /^[\w.:-]{1,128}$/.test(given) ? given : randomUUID();
    const { method, path } = request;
    response.setHeader('x-request-id', requestId);
    response.locals.logger = logger.child({ requestId });
    response.once('close', () => {
      const ms = performance.now() - start;
      const status = response.headersSent ? response.statusCode : CLIENT_LEFT;
      const route = ROUTES.find((prefix) => path.startsWith(prefix)) ?? 'other';
      latency.observe({ route, status }, ms / 1000);
      const { id: caller, team } = (response.locals.caller as Caller | undefined) ?? {};
      const entry = { method, path, status, ms: Math.round(ms * 10) / 10, caller, team };
      response.locals.logger[PROBES.includes(route) ? 'debug' : 'info'](entry, 'Request');
    });
    next();
  };
}

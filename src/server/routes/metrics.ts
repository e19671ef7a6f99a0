import { Router } from 'express';

export const router: Router = Router().get('/metrics', async (_request, response) => {
  const { metrics } = response.locals.context.service;
  response.type(metrics.contentType).send(await metrics.metrics());
});

import { collectDefaultMetrics } from 'prom-client';
import { startForecasting } from '../services/forecast/forecasting.ts';
import type { Service } from '../services/service.ts';
import { tidy } from '../services/tidy.ts';
import { offerBackups } from './backup-handover.ts';

const FIRST_TIDY_AFTER_MS = 30_000;
const TIDY_INTERVAL_MS = 600_000;

/** What a server does besides answering requests, until the service is closed. */
export async function startBackgroundWork(service: Service): Promise<void> {
  await startForecasting(service);
  collectDefaultMetrics({ register: service.metrics });
  keepTidy(service);
  if (service.database.isEmbedded) await offerBackups(service);
}

function keepTidy(service: Service): void {
  let running: Promise<void> | undefined;
  const run = (): void => {
    running = tidy(service).catch((error: unknown) =>
      service.logger.warn({ err: error }, 'Could not tidy up'),
    );
  };
  const timers = [setTimeout(run, FIRST_TIDY_AFTER_MS), setInterval(run, TIDY_INTERVAL_MS)];
  service.onClose(() => {
    timers.forEach(clearTimeout);
    return running;
  });
}

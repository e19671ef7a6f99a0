import { openService, type Service } from '../services/service.ts';
import { createLogger } from './logger.ts';
import type { Settings } from './settings/settings.ts';

const SIGNALS = ['SIGTERM', 'SIGINT'] as const;

/** Opens the service and calls `start`. A signal then closes it, draining the work under way. */
export async function runUntilSignal(
  settings: Settings,
  start: (service: Service) => Promise<void>,
): Promise<void> {
  // Heard from the outset, so that a signal during start-up does not interrupt a write.
  const signalled = new Promise<string>((resolve) =>
    SIGNALS.forEach((signal) => process.on(signal, resolve)),
  );
  const logger = createLogger(settings.logLevel);
  process.on('unhandledRejection', (error) => logger.error({ err: error }, 'Unhandled rejection'));
  const service = await openService(settings, logger);
  try {
    await start(service);
    logger.info({ signal: await signalled }, 'Stopping');
    setTimeout(() => {
      logger.error('Work was still under way after KOHORTE_DRAIN_SECONDS');
      process.exit(1);
    }, settings.drainSeconds * 1000).unref();
  } finally {
    await service.close();
  }
  logger.info('Stopped');
}

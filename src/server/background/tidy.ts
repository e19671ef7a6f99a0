import type { Service } from '../../services/service.ts';
import { tidy } from '../../services/tidy.ts';

const FIRST_AFTER_MS = 30_000;
const INTERVAL_MS = 600_000;

export function start(service: Service): void {
  let running: Promise<void> | undefined;
  const run = (): void => {
    running = tidy(service).catch((error: unknown) =>
      service.logger.warn({ err: error }, 'Could not tidy up'),
    );
  };
  const timers = [setTimeout(run, FIRST_AFTER_MS), setInterval(run, INTERVAL_MS)];
  service.onClose(() => {
    timers.forEach(clearTimeout);
    return running;
  });
}

import { once } from 'node:events';
import { MessageChannel, Worker } from 'node:worker_threads';
import type { Logger } from 'pino';
import type { Driver } from './database.ts';
import { lockDirectory } from './lock-directory.ts';
import { portDriver } from './port-driver.ts';

/** PGlite computes on the thread that calls it, so it gets one of its own. */
export async function embeddedDriver(directory: string, logger: Logger): Promise<Driver> {
  const unlock = lockDirectory(directory);
  const { port1, port2 } = new MessageChannel();
  const thread = new Worker(new URL('./embedded-thread.js', import.meta.url), {
    workerData: { directory, port: port1 },
    transferList: [port1],
  });
  thread.once('exit', unlock);
  await once(thread, 'message');

  let reason: string | undefined;
  // Only a new start can bring the database back: it replays the log, which holds every acknowledged write.
  const endProcess = (): void => {
    logger.fatal({ reason }, 'The embedded database has failed. Start Kohorte again.');
    process.exit(1);
  };
  thread.on('error', ({ message }) => (reason = message)).once('exit', endProcess);
  return {
    ...portDriver(port2),
    async close() {
      thread.off('exit', endProcess).postMessage('close');
      await once(thread, 'exit');
    },
  };
}

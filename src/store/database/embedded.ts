import { MessageChannel, Worker } from 'node:worker_threads';
import type { Logger } from 'pino';
import { type Driver, SetupError } from './database.ts';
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
  let reason = 'its thread has ended.';
  thread.on('error', (error) => (reason = error.message));
  const ended = new Promise((resolve) => thread.once('exit', resolve)).then(unlock);
  await new Promise<void>((resolve, reject) => {
    thread.on('message', ({ failure }: { failure?: string }) => (failure ? (reason = failure) : resolve()));
    void ended.then(() =>
      reject(new SetupError(`Cannot open the database in KOHORTE_DATA_DIR (${directory}): ${reason}`)),
    );
  });

  // Only a new start brings the database back. It replays the log, which holds every acknowledged write.
  const endProcess = (): void => {
    logger.fatal({ reason }, 'The embedded database has failed. Mend the cause and start Kohorte again.');
    process.exit(1);
  };
  thread.once('exit', endProcess);
  return {
    ...portDriver(port2),
    close() {
      thread.off('exit', endProcess).postMessage('close');
      return ended;
    },
  };
}

import { Command } from 'commander';
import { CommandError } from '../common/command-error.ts';

export const command: Command = new Command('worker')
  .description('work the queue of Monte Carlo runs, without serving')
  .addHelpText(
    'after',
    "\nNeeds the servers' DATABASE_URL. KOHORTE_WORKER_THREADS sets how many cores it uses.",
  )
  .action(async () => {
    const settings = (await import('../../server/settings/settings.ts')).readSettings();
    if (!settings.databaseUrl) {
      throw new CommandError(
        'A worker needs DATABASE_URL. The embedded database allows one process, and its server works the queue itself.',
      );
    }
    if (settings.workerThreads === 0)
      throw new CommandError('KOHORTE_WORKER_THREADS must be at least 1 for a worker.');
    const { runUntilSignal } = await import('../../server/run-until-signal.ts');
    const { startForecasting } = await import('../../services/forecast/forecasting.ts');
    await runUntilSignal(settings, async (service) => {
      await startForecasting(service);
      service.logger.info({ threads: settings.workerThreads }, 'The worker is ready');
    });
  });

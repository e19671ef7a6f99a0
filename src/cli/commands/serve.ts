import { Command } from 'commander';

export const command: Command = new Command('serve')
  .description('serve the API, GraphiQL and the explorer')
  .addHelpText(
    'after',
    '\nSettings come from the environment: HOST, PORT, DATABASE_URL and the KOHORTE_ variables.',
  )
  .action(async () => {
    const { readSettings } = await import('../../server/settings/settings.ts');
    const settings = readSettings();
    const { createLogger } = await import('../../server/logger.ts');
    const { createGate } = await import('../../server/gate/gate.ts');
    // Before the database, so that a bad setup is refused at once.
    const gate = await createGate(settings, createLogger(settings.logLevel));
    const { runUntilSignal } = await import('../../server/run-until-signal.ts');
    await runUntilSignal(settings, async (service) => {
      const url = await (await import('../../server/serve.ts')).serve(service, gate, settings);
      const database = service.database.isEmbedded ? settings.dataDirectory : 'PostgreSQL';
      service.logger.info({ url, database }, `Kohorte is ready at ${settings.publicUrl ?? url}/graphql`);
    });
  });

import type { Service } from '../services/service.ts';
import { writeAddress } from './address-file.ts';
import type { Gate } from './gate.ts';
import { startApollo } from './graphql/apollo.ts';
import { createSchema } from './graphql/schema.ts';
import { serveWebSocket } from './graphql/websocket.ts';
import { createApp } from './http/app.ts';
import { importAll } from './import-all.ts';
import { createHttpServer, listen } from './listen.ts';
import type { Settings } from './settings/settings.ts';

interface BackgroundWork {
  readonly start: (service: Service) => unknown;
}

/** Serves until the service is closed. Returns its address. */
export async function serve(service: Service, gate: Gate, { host, port }: Settings): Promise<string> {
  const schema = await createSchema();
  for (const { start } of await importAll<BackgroundWork>(new URL('background/', import.meta.url)))
    await start(service);
  const apollo = await startApollo(schema, service.logger);
  service.onClose(() => apollo.stop());

  const server = createHttpServer(await createApp(service, gate, apollo));
  const closeSockets = serveWebSocket(server, schema, gate, service);
  const { url, drain } = await listen(server, host, port);
  service.onClose(() => Promise.all([drain(), closeSockets()]));
  if (service.database.isEmbedded) service.onClose(writeAddress(service.options.dataDirectory, url));
  return url;
}

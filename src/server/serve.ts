import type { Service } from '../services/service.ts';
import { writeAddress } from './address-file.ts';
import { startBackgroundWork } from './background.ts';
import type { Gate } from './gate/gate.ts';
import { startApollo } from './graphql/apollo.ts';
import { createSchema } from './graphql/schema.ts';
import { serveWebSocket } from './graphql/websocket.ts';
import { createApp } from './http/app.ts';
import { createHttpServer, listen } from './listen.ts';
import type { Settings } from './settings/settings.ts';

/** Serves until the service is closed. Returns its address. */
export async function serve(service: Service, gate: Gate, { host, port }: Settings): Promise<string> {
  const schema = await createSchema();
  await startBackgroundWork(service);
  const apollo = await startApollo(schema, service.logger);
  service.onClose(() => apollo.stop());

  const server = createHttpServer(createApp(service, gate, apollo));
  const closeSockets = serveWebSocket(server, schema, gate, service);
  const { url, drain } = await listen(server, host, port);
  service.onClose(() => Promise.all([drain(), closeSockets()]));
  if (service.database.isEmbedded) service.onClose(writeAddress(service.options.dataDirectory, url));
  return url;
}

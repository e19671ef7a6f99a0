import type { Service } from '../services/service.ts';
import { writeAddress } from './address-file.ts';
import { startBackgroundWork } from './background.ts';
import type { Gate } from './gate/gate.ts';
import { createSchema } from './graphql/schema.ts';
import { createApp } from './http/app.ts';
import { Dispatcher } from './jobs/dispatcher.ts';
import { createJobRunner } from './jobs/run-job.ts';
import { createHttpServer, listen } from './listen.ts';
import type { Settings } from './settings/settings.ts';
import { serveWebSocket } from './websocket/websocket.ts';

/** Serves until the service is closed. Returns its address. */
export async function serve(
  service: Service,
  gate: Gate,
  { host, port, publicUrl }: Settings,
): Promise<string> {
  const schema = await createSchema();
  await startBackgroundWork(service);
  const dispatcher = new Dispatcher(service, await createJobRunner(service, schema));

  const server = createHttpServer(createApp(service, gate, dispatcher), publicUrl);
  const closeSockets = serveWebSocket(server, { schema, gate, service, dispatcher });
  const { url, drain } = await listen(server, host, port);
  service.onClose(() => Promise.all([drain(), closeSockets()]));
  if (service.database.isEmbedded) service.onClose(writeAddress(service.options.dataDirectory, url));
  return url;
}

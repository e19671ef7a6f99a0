// Does at once what a server does every ten minutes.
import { createLogger } from '../../dist/server/logger.js';
import { readSettings } from '../../dist/server/settings/settings.js';
import { openService } from '../../dist/services/service.js';
import { tidy } from '../../dist/services/tidy.js';
import { skipOptimisingWasm } from './skip-optimising-wasm.js';

skipOptimisingWasm();
const service = await openService(readSettings(), createLogger('error'));
await tidy(service);
const { dataset, component, assumptionSet } = service.database.prisma;
const saved = { where: { builtIn: false }, select: { name: true } };
const names = [...(await dataset.findMany(saved)), ...(await component.findMany(saved))].map(
  ({ name }) => name,
);
const sets = await assumptionSet.count({ where: { scenarios: { none: { builtIn: true } } } });
console.log(JSON.stringify({ names: names.sort(), sets }));
await service.close();

// Records the present state in tests/released/files/, which every later state must stay compatible with.
// Run `npm test` first: the schema and the surface are overwritten.
import { readFileSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { gunzipSync } from 'node:zlib';
import { EVERYTHING, saveEverything } from '../tests/released/everything.ts';
import { bareSchema, surface } from '../tests/released/surface.ts';
import { embeddedDatabase, temporaryDirectory } from '../tests/support/database.ts';
import { runCommand } from '../tests/support/process.ts';
import { startServer } from '../tests/support/server.ts';

const write = (file: string, contents: string | Buffer) =>
  writeFileSync(join('tests/released/files', file), contents);
const { version } = JSON.parse(readFileSync('package.json', 'utf8'));

write('schema.graphql', await bareSchema());
write('surface.txt', `${(await surface()).join('\n')}\n`);

const [database, directory] = [await embeddedDatabase(), temporaryDirectory()];
const server = await startServer({}, database);
await saveEverything(server);
write(
  `backup-${version}.answer.json`,
  `${JSON.stringify({ query: EVERYTHING, data: await server.query(EVERYTHING) })}\n`,
);
await server.stop();
await runCommand(['backup', join(directory, 'backup')], database.env);
write(`backup-${version}.jsonl`, gunzipSync(readFileSync(join(directory, 'backup'))));
await database.remove();
rmSync(directory, { recursive: true });

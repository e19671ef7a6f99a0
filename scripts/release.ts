// Records the present state in tests/released/files/, which every later state must stay compatible with.
// Run `npm test` first: the schema and the surface are overwritten. Every other record is written once, under
// the package's version or ENGINE_VERSION. Naming kinds, as in `npm run release -- steps`, records only those.
import { existsSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { gunzipSync } from 'node:zlib';
import { EVERYTHING, saveEverything } from '../tests/released/everything.ts';
import { FOLDER, type Results, toJson } from '../tests/released/records.ts';
import { compute, engineVersion } from '../tests/released/results/compute.ts';
import { bareSchema, surface } from '../tests/released/surface.ts';
import { embeddedDatabase, temporaryDirectory } from '../tests/support/database.ts';
import { runCommand } from '../tests/support/process.ts';
import { startServer } from '../tests/support/server.ts';

const { version } = JSON.parse(readFileSync('package.json', 'utf8'));

function write(file: string, contents: string | Buffer) {
  writeFileSync(join(FOLDER, file), contents);
  console.log(`Wrote ${file}`);
}

/** `record` must write `file` last, so that an interrupted recording is made anew. */
const once = (file: string, record: (file: string) => Promise<void>) => async () => {
  if (existsSync(join(FOLDER, file))) console.log(`Kept ${file}: raise the version to record another.`);
  else await record(file);
};

/** One result a line. */
function writeResults(file: string, results: Results, query?: string) {
  const lines = Object.entries(results).map(([name, result]) => {
    if (result.error) throw new Error(`${name} cannot be recorded: ${result.error}`);
    return `${toJson(name)}:${toJson(result)}`;
  });
  write(file, `{${query ? `"query":${toJson(query)},\n` : ''}"results":{\n${lines.join(',\n')}\n}}\n`);
}

async function recordBackup(file: string) {
  const [database, directory] = [await embeddedDatabase(), temporaryDirectory()];
  const server = await startServer({}, database);
  await saveEverything(server);
  write(
    `backup-${version}.answer.json`,
    `${JSON.stringify({ query: EVERYTHING, data: await server.query(EVERYTHING) })}\n`,
  );
  await server.stop();
  await runCommand(['backup', join(directory, 'backup')], database.env);
  write(file, gunzipSync(readFileSync(join(directory, 'backup'))));
  await database.remove();
  rmSync(directory, { recursive: true });
}

const KINDS: Record<string, () => Promise<void>> = {
  schema: async () => write('schema.graphql', await bareSchema()),
  surface: async () => write('surface.txt', `${(await surface()).join('\n')}\n`),
  backup: once(`backup-${version}.jsonl`, recordBackup),
  results: once(`results-${version}.json`, async (file) => writeResults(file, await compute('cases'))),
  steps: once(`steps-${engineVersion()}.json`, async (file) => writeResults(file, await compute('steps'))),
};

const named = process.argv.slice(2);
const unknown = named.find((kind) => !(kind in KINDS));
if (unknown) throw new Error(`${unknown} is not one of: ${Object.keys(KINDS).join(', ')}.`);
for (const kind of named.length > 0 ? named : Object.keys(KINDS)) await KINDS[kind]();

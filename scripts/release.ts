// Records the present state in tests/released/files/, which every later state must stay compatible with.
// Run `npm test` first: the schema and the surface are overwritten. Every other record is written once, under
// the package's version or ENGINE_VERSION. Naming kinds, as in `npm run release -- steps`, records only those.
import { existsSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { gunzipSync } from 'node:zlib';
import { pack } from '../tests/released/embedded-archive.ts';
import { EVERYTHING, everything, saveEverything } from '../tests/released/everything.ts';
import { FOLDER, type Results, toJson } from '../tests/released/records.ts';
import {
  ask,
  exportScenario,
  IMPORTED,
  importScenario,
  inventedScenario,
  SERVED,
  STORED_FORECAST,
  storeSteps,
} from '../tests/released/requests.ts';
import { compute, engineVersion } from '../tests/released/results/compute.ts';
import { runScript } from '../tests/released/run-script.ts';
import { bareSchema, surface } from '../tests/released/surface.ts';
import { embeddedDatabase, temporaryDirectory } from '../tests/support/database.ts';
import { runCommand } from '../tests/support/process.ts';
import { startServer, type TestServer } from '../tests/support/server.ts';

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

/** One entry a line. */
const lines = (entries: object) =>
  `{\n${Object.entries(entries)
    .map(([name, value]) => `${toJson(name)}:${toJson(value)}`)
    .join(',\n')}\n}`;

function writeResults(file: string, results: Results, queries?: string[]) {
  const failed = Object.keys(results).find((name) => results[name].error);
  if (failed) throw new Error(`${failed} cannot be recorded: ${results[failed].error}`);
  write(file, `{${queries ? `"queries":${toJson(queries)},\n` : ''}"results":${lines(results)}}\n`);
}

async function recordTypes(file: string) {
  const { exports, shapes } = await runScript('types/describe.ts');
  write(file, `{"exports":${lines(exports)},\n"shapes":${lines(shapes)}}\n`);
}

/** On a directory that the server creates itself, so that nothing in it comes from an earlier build. */
async function withServer(work: (server: TestServer, directory: string) => Promise<void>) {
  const directory = temporaryDirectory();
  const remove = async () => rmSync(directory, { recursive: true });
  const server = await startServer({}, { env: { KOHORTE_DATA_DIR: directory }, remove });
  try {
    await work(server, directory);
  } finally {
    await server.close();
    await remove();
  }
}

const recordServed = (file: string) =>
  withServer(async (server) => writeResults(file, await ask(server, [SERVED]), [SERVED]));

const recordScenario = (file: string) =>
  withServer(async (server) => {
    const id = await importScenario(server, JSON.stringify(inventedScenario()));
    writeResults(`scenario-${version}.answer.json`, await ask(server, [IMPORTED], { id }), [IMPORTED]);
    write(file, await exportScenario(server, id));
  });

const recordEmbedded = (file: string) =>
  withServer(async (server, directory) => {
    const runAgain = await storeSteps(server);
    await saveEverything(server);
    // The runs come first, or they would find their steps in memory. Their ids vary, so they are not listed.
    const queries = [runAgain, STORED_FORECAST, everything(2)];
    await server.stop();
    const archive = pack(directory);
    await server.start();
    writeResults(`embedded-${version}.answer.json`, await ask(server, queries), queries);
    write(file, archive);
  });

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
  types: once(`types-${version}.json`, recordTypes),
  served: once(`served-${version}.answer.json`, recordServed),
  scenario: once(`scenario-${version}.json`, recordScenario),
  embedded: once(`embedded-${version}.zip.br`, recordEmbedded),
  results: once(`results-${version}.json`, async (file) => writeResults(file, await compute('cases'))),
  steps: once(`steps-${engineVersion()}.json`, async (file) => writeResults(file, await compute('steps'))),
};

const named = process.argv.slice(2);
const unknown = named.find((kind) => !(kind in KINDS));
if (unknown) throw new Error(`${unknown} is not one of: ${Object.keys(KINDS).join(', ')}.`);
for (const kind of named.length > 0 ? named : Object.keys(KINDS)) await KINDS[kind]();

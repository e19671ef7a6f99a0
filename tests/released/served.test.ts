import { readFileSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { temporaryDirectory } from '../support/database.ts';
import { startServer, useServer } from '../support/server.ts';
import { unpack } from './embedded-archive.ts';
import { assertAsRecorded, FOLDER, read, recordsLike } from './records.ts';
import { ask, exportScenario, importScenario } from './requests.ts';

async function assertAnswers(client, file: string, variables?: object) {
  assertAsRecorded(file, await ask(client, JSON.parse(read(file)).queries, variables));
}

describe('a new server', () => {
  const server = useServer();

  test.each(recordsLike(/^served-/))('gives %s', (file) => assertAnswers(server, file));

  test.each(recordsLike(/^scenario-.*(?<!\.answer)\.json$/))(
    'imports %s, with the same results',
    async (file) => {
      const id = await importScenario(server, read(file));
      await assertAnswers(server, file.replace(/json$/, 'answer.json'), { id });
    },
  );

  // A released server refuses any other name, and any later version.
  test('exports scenarios under the released format and version', async () => {
    const { format, version } = JSON.parse(await exportScenario(server, 'de16-G2-L2-W2'));
    expect({ format, version }).toEqual({ format: 'kohorte-scenario', version: 1 });
  });
});

test.each(recordsLike(/^embedded-.*\.zip\.br$/))('%s opens, with the same results', async (file) => {
  const directory = temporaryDirectory();
  const database = {
    env: { KOHORTE_DATA_DIR: directory },
    remove: async () => rmSync(directory, { recursive: true }),
  };
  let server;
  try {
    unpack(readFileSync(join(FOLDER, file)), directory);
    server = await startServer({}, database);
    await assertAnswers(server, file.replace('zip.br', 'answer.json'));
  } finally {
    await server?.close();
    await database.remove();
  }
});

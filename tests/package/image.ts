// Takes the Dockerfile's steps without a Docker engine, with the checkout as its first stage, and runs the result.
import assert from 'node:assert/strict';
import { execFileSync } from 'node:child_process';
import { existsSync, readFileSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { after, before, test } from 'node:test';
import { clientFor } from '../support/client.ts';
import { temporaryDirectory } from '../support/database.ts';
import { ROOT, startProcess } from '../support/process.ts';
import { testServing } from './serving.ts';

const KEY = 'a-key-for-the-image-test-only';
const [, firstStage, lastStage] = readFileSync(join(ROOT, 'Dockerfile'), 'utf8').split(/^FROM /m);
const instructions = (stage: string, name: string) =>
  [...stage.matchAll(new RegExp(`^${name} (.*)`, 'gm'))].map(([, text]) => text);
const directory = temporaryDirectory();
const app = join(directory, 'app');
let server: ReturnType<typeof startProcess> | undefined;
let url: string;

before(async () => {
  for (const step of instructions(firstStage, 'RUN')) {
    const [program, ...args] = step.split(' ').map((word) => (word === '/app' ? app : word));
    execFileSync(program, args, { cwd: ROOT });
  }
  const [, main, ...args] = ['ENTRYPOINT', 'CMD'].flatMap((name) =>
    JSON.parse(instructions(lastStage, name)[0]),
  );
  const env = {
    PORT: '0',
    KOHORTE_DATA_DIR: join(directory, 'data'),
    KOHORTE_API_KEYS: `${KEY}:planning:editor`,
  };
  server = startProcess(args, env, join(app, main));
  url = (await server.waitForLog((entry) => entry.url)).url;
});

after(async () => {
  await server?.stop();
  rmSync(directory, { recursive: true });
});

test('the image takes that folder and nothing else', () => {
  assert.deepEqual(instructions(lastStage, '(?:WORKDIR|COPY)'), ['/app', '--from=build /app .']);
});

test('it holds the licence and the notice, and no tools for building', () => {
  const kept = ['LICENSE', 'NOTICE.md', 'dist/explorer/licences.txt', 'node_modules/@prisma/client/LICENSE'];
  const tools = ['prisma', '@prisma/engines', 'typescript', 'esbuild'].map((name) => `node_modules/${name}`);
  assert.deepEqual(
    [...kept, ...tools].filter((path) => existsSync(join(app, path))),
    kept,
  );
});

testServing(clientFor(() => url, KEY));

// Installs the package outside the checkout and runs the main job. Needs the npm registry, so `npm test` leaves it out.
// KOHORTE_TEST_PACKAGE names another source than the tarball, such as a git URL.
import assert from 'node:assert/strict';
import { execFileSync } from 'node:child_process';
import { readFileSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { after, before, test } from 'node:test';
import { clientFor } from '../support/client.ts';
import { temporaryDirectory } from '../support/database.ts';
import { ROOT, startProcess } from '../support/process.ts';
import { testServing } from './serving.ts';

const directory = temporaryDirectory();
const run = (command: string, args: string[], cwd = directory) =>
  execFileSync(command, args, { cwd, encoding: 'utf8' }).trim();
const bin = join(directory, 'node_modules/.bin/kohorte');
let server: ReturnType<typeof startProcess> | undefined;
let url: string;

before(async () => {
  const source =
    process.env.KOHORTE_TEST_PACKAGE ??
    join(directory, run('npm', ['pack', '--silent', '--pack-destination', directory], ROOT));
  writeFileSync(join(directory, 'package.json'), '{ "type": "module" }');
  run('npm', ['install', '--prefer-offline', '--no-audit', '--no-fund', '--loglevel=error', source]);
  server = startProcess(['serve'], { PORT: '0', KOHORTE_DATA_DIR: join(directory, 'data') }, bin);
  url = (await server.waitForLog((entry) => entry.url)).url;
});

after(async () => {
  await server?.stop();
  rmSync(directory, { recursive: true });
});

test('the command runs', () => {
  assert.equal(run(bin, ['--version']), JSON.parse(readFileSync(join(ROOT, 'package.json'), 'utf8')).version);
});

testServing(clientFor(() => url));

test('the engine can be imported, with its types', () => {
  const program = `import { builtInAssumptions, project } from 'kohorte';
    const year: number = project(builtInAssumptions('de16-G2-L2-W2')).endYear;
    console.log(year);`;
  writeFileSync(join(directory, 'main.ts'), program);
  run(join(ROOT, 'node_modules/.bin/tsc'), [
    '--strict',
    '--module',
    'nodenext',
    '--target',
    'es2023',
    'main.ts',
  ]);
  assert.equal(run(process.execPath, ['main.js']), '2070');
});

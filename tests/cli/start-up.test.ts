import { once } from 'node:events';
import { existsSync, mkdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { createServer } from 'node:net';
import { join } from 'node:path';
import { temporaryDirectory } from '../support/database.ts';
import { BUILT_MAIN, ROOT, runCommand } from '../support/process.ts';
import { startServer } from '../support/server.ts';

const directory = temporaryDirectory();
const database = { env: { KOHORTE_DATA_DIR: directory }, remove: async () => {} };
afterAll(() => rmSync(directory, { recursive: true }));

const oneLine = (text: string) => ({
  code: 1,
  stderr: expect.stringMatching(new RegExp(`^error: .*${text}.*\n$`)),
});

test('--version and --help work, and a mistake exits non-zero', async () => {
  const { version } = JSON.parse(readFileSync(join(ROOT, 'package.json'), 'utf8'));
  expect(await runCommand(['--version'])).toMatchObject({ code: 0, stdout: `${version}\n` });
  expect(await runCommand(['--help'])).toMatchObject({
    code: 0,
    stdout: expect.stringMatching(/backup[^]*restore[^]*serve/),
  });
  expect(await runCommand(['serv'])).toMatchObject({
    code: 1,
    stderr: expect.stringContaining('Did you mean serve?'),
  });
});

test.each([
  [{ PORT: 'http' }, 'PORT must be a whole number'],
  [{ HOST: '0.0.0.0' }, 'KOHORTE_ALLOW_UNAUTHENTICATED'],
  [{ DATABASE_URL: 'mysql://user:s3cret@localhost' }, 'DATABASE_URL must start with'],
  [
    { KOHORTE_API_KEYS: 'a:north:editor,s3cret:north:admin' },
    'KOHORTE_API_KEYS, entry 2, must have the role',
  ],
  [{ DATABASE_URL: 'postgresql://user:s3cret#1@localhost/db' }, 'DATABASE_URL must be a URL'],
  [{ DATABASE_URL: 'postgresql://user:s3cret,1/2@localhost/db' }, 'DATABASE_URL must be a URL'],
  [{ DATABASE_URL: 'postgresql://user:s3cret@127.0.0.1:4620,127.0.0.1:4621/db' }, 'must name one host'],
  [{ DATABASE_URL: 'postgresql://user:s3cret@/db?host=127.0.0.1,localhost&port=4620' }, 'must name one host'],
  [
    { DATABASE_URL: 'postgresql://user:s3cret@127.0.0.1:4620/db?sslmode=on' },
    'sslmode of DATABASE_URL must be',
  ],
  [
    { DATABASE_URL: 'postgresql://user:s3cret@127.0.0.1:4620/db?sslrootcert=none.crt' },
    'cannot be read.*none.crt',
  ],
  [{ KOHORTE_API_KEYS: 's3cret' }, 'KOHORTE_API_KEYS, entry 1, must have the form'],
  [{ KOHORTE_CORS_ORIGINS: 'app.example' }, 'KOHORTE_CORS_ORIGINS, entry 1,'],
  [{ KOHORTE_JWT_ISSUER: 'a' }, 'KOHORTE_JWT_AUDIENCE and KOHORTE_JWT_JWKS must be set'],
  [
    { KOHORTE_JWT_ISSUER: 'a', KOHORTE_JWT_AUDIENCE: 'b', KOHORTE_JWT_JWKS: '{}' },
    'KOHORTE_JWT_JWKS must be',
  ],
])('%j is refused at start, by name and without its secret', async (env, message) => {
  const result = await runCommand(['serve'], { ...database.env, ...env });
  expect(result).toMatchObject(oneLine(message));
  expect(result.stderr).not.toContain('s3cret');
});

test('a PostgreSQL server that does not answer is named as the cause', async () => {
  const mute = createServer((socket) => socket.destroy()).listen(0, '127.0.0.1');
  await once(mute, 'listening');
  const result = await runCommand(['serve'], {
    DATABASE_URL: `postgresql://user:s3cret@127.0.0.1:${mute.address().port}/none`,
  });
  mute.close();
  expect(result).toMatchObject(oneLine('DATABASE_URL'));
  expect(result.stderr).not.toContain('s3cret');
});

test('the embedded database survives an interrupted creation and kill -9, and admits one process', async () => {
  mkdirSync(join(directory, 'postgres'));
  for (const file of ['creating', 'postgres/PG_VERSION']) writeFileSync(join(directory, file), '');
  const server = await startServer({}, database);
  try {
    expect(existsSync(join(directory, 'creating'))).toBe(false);
    // Another major version cannot open the directories that users have. See docs/architecture.md.
    expect(readFileSync(join(directory, 'postgres/PG_VERSION'), 'utf8').trim()).toBe('19');
    expect(await runCommand(['serve'], { ...database.env, PORT: '0' })).toMatchObject(
      oneLine('in use by another process'),
    );

    const id = await server.saveScenario();
    await server.stop('SIGKILL');
    // The command as it is shipped, where other tests start its bundle.
    await server.start({}, BUILT_MAIN);
    expect(await server.query(`{ scenario(id: "${id}") { id } }`)).toEqual({ scenario: { id } });
  } finally {
    await server.close();
  }
});

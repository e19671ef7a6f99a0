import { spawnSync } from 'node:child_process';
import { appendFileSync, cpSync, existsSync, mkdirSync, readdirSync, rmSync, statfsSync } from 'node:fs';
import { join } from 'node:path';
import { embeddedDatabase, temporaryDirectory, type TestDatabase } from '../support/database.ts';
import { runCommand } from '../support/process.ts';
import { type TestServer, testServer } from '../support/server.ts';

const succeeds = (command: string, ...args: string[]) => spawnSync(command, args).status === 0;
const oneLine = (text: string) => ({ code: 1, stderr: expect.stringMatching(`^error: .*${text}.*\n$`) });

const CREATE = `mutation { scenarioCreate(input: { name: "New", assumptions: { basedOn: "de16-G2-L2-W2" } }) {
  scenario { id }
} }`;
const savedIds = async (server: TestServer) =>
  (await server.query('{ scenarios(builtIn: false) { nodes { id } } }')).scenarios.nodes
    .map(({ id }: { id: string }) => id)
    .sort();

const directory = temporaryDirectory();
const disk = join(directory, 'disk');
mkdirSync(disk);
const mount = () => succeeds('mount', '-t', 'tmpfs', '-o', 'size=160m', 'tmpfs', disk);
// That takes root on Linux.
const canMount = mount() && succeeds('umount', disk);

let database: TestDatabase;
beforeAll(async () => (database = await embeddedDatabase()));
afterAll(async () => {
  await database.remove();
  rmSync(directory, { recursive: true });
});

(canMount ? describe : describe.skip)('on a small disk', () => {
  const env = { KOHORTE_DATA_DIR: join(disk, 'data') };
  const server = testServer({}, { env, remove: async () => {} });
  const filler = join(disk, 'filler');
  function fill() {
    const { bavail, bsize } = statfsSync(disk);
    appendFileSync(filler, Buffer.alloc(bavail * bsize));
  }
  beforeAll(() => expect(mount()).toBe(true));
  afterEach(async () => {
    await server.close();
    for (const name of readdirSync(disk)) rmSync(join(disk, name), { recursive: true });
  });
  afterAll(() => succeeds('umount', disk));

  test('writes are refused while it is full, reads and backups go on, and writes resume', async () => {
    cpSync(database.env.KOHORTE_DATA_DIR, env.KOHORTE_DATA_DIR, { recursive: true });
    await server.start();
    const before = await server.saveScenario();
    fill();
    expect(await server.send(CREATE)).toMatchObject({
      status: 503,
      errors: [{ message: expect.stringContaining('free space'), extensions: { code: 'UNAVAILABLE' } }],
    });
    expect((await server.request('/readyz')).status).toBe(503);
    expect(await savedIds(server)).toEqual([before]);
    expect(await runCommand(['backup', join(directory, 'backup')], env)).toMatchObject({
      code: 0,
      stderr: '',
    });
    fill();
    expect(await runCommand(['backup', join(disk, 'backup')], env)).toMatchObject(oneLine('no space left'));

    rmSync(filler);
    expect((await server.request('/readyz')).status).toBe(200);
    const after = await server.saveScenario();
    expect(await savedIds(server)).toEqual([before, after].sort());
  });

  test('a start without space says so, and creates nothing by halves', async () => {
    fill();
    expect(await runCommand(['serve'], { ...env, PORT: '0' })).toMatchObject(
      oneLine('KOHORTE_DATA_DIR.* 0 MB of free space, and needs 114 MB'),
    );
    expect(existsSync(join(env.KOHORTE_DATA_DIR, 'postgres'))).toBe(false);
  });
});

(succeeds('prlimit', '--version') ? test : test.skip)(
  'if the log cannot be written all the same, the process ends and has lost nothing',
  async () => {
    const server = testServer({}, database);
    try {
      await server.start();
      const before = await server.saveScenario();
      expect(succeeds('prlimit', `--pid=${server.process.pid}`, '--fsize=0')).toBe(true);
      expect((await server.send(CREATE).catch(() => ({}))).data?.scenarioCreate).toBeFalsy();
      expect((await server.process.exited).code).toBe(1);
      expect(server.process.logs().at(-1)).toMatchObject({
        level: 'fatal',
        reason: expect.stringContaining('could not write'),
      });
      await server.start();
      expect(await savedIds(server)).toEqual([before]);
    } finally {
      await server.close();
    }
  },
);

test('an address file that cannot be written is named in one line', async () => {
  rmSync(join(database.env.KOHORTE_DATA_DIR, 'address'), { force: true });
  mkdirSync(join(database.env.KOHORTE_DATA_DIR, 'address'));
  expect(await runCommand(['serve'], { ...database.env, PORT: '0' })).toMatchObject(
    oneLine('KOHORTE_DATA_DIR cannot be written to.*address'),
  );
});

import { execFileSync, spawn } from 'node:child_process';
import { once } from 'node:events';
import { existsSync, readFileSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { createInterface } from 'node:readline';
import { embeddedDatabase, temporaryDirectory } from '../support/database.ts';
import { INHERITED, ROOT } from '../support/process.ts';

(process.platform === 'win32' ? test.skip : test)(
  'SIGTERM to `npm start` stops the server in good order',
  async () => {
    const database = await embeddedDatabase();
    const npm = spawn('npm', ['start', '--silent'], {
      cwd: ROOT,
      env: { ...INHERITED, ...database.env, PORT: '0', npm_config_update_notifier: 'false' },
      stdio: ['ignore', 'pipe', 'inherit'],
    });
    const logs: { msg: string; pid: number }[] = [];
    createInterface(npm.stdout).on('line', (line) => {
      const entry = JSON.parse(line);
      logs.push(entry);
      if (entry.url) npm.kill('SIGTERM');
    });
    const closed = once(npm, 'close');
    const [code] = await once(npm, 'exit');
    // A server that missed the signal would outlive the test.
    if (code !== 0 && logs.length > 0) process.kill(logs[0].pid, 'SIGKILL');
    await closed;
    await database.remove();
    expect([code, logs.at(-1)?.msg]).toEqual([0, 'Stopped']);
  },
);

(existsSync(join(ROOT, '.git')) ? test : test.skip)(
  "git's setting for Windows changes no migration's line endings",
  () => {
    const directory = temporaryDirectory();
    const git = (...args: string[]) => execFileSync('git', args, { cwd: ROOT, encoding: 'utf8' });
    const files = git('ls-files', 'prisma/*.sql').trim().split('\n');
    git('-c', 'core.autocrlf=true', 'checkout-index', `--prefix=${directory}/`, ...files);
    expect(files.filter((file) => readFileSync(join(directory, file)).includes('\r'))).toEqual([]);
    rmSync(directory, { recursive: true });
  },
);

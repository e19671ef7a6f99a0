import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { existsSync, rmSync, writeFileSync } from 'node:fs';
import { delimiter, join } from 'node:path';
import { setTimeout } from 'node:timers/promises';
import { blocksOf } from '../docs/blocks.ts';
import { temporaryDirectory } from './database.ts';

/** Debian keeps it off a user's PATH. */
const NGINX = [...(process.env.PATH ?? '').split(delimiter), '/usr/sbin']
  .map((folder) => join(folder, 'nginx'))
  .find((path) => existsSync(path));

/** In CI, a missing nginx fails the tests instead. */
export const SKIP_NGINX = !NGINX && !process.env.CI;

const DOCUMENTED = blocksOf('docs/deploying.md').find(({ info }) => info === 'nginx')!.text;
const changed = (location: string, path: string) =>
  DOCUMENTED.replace('/kohorte/', location).replace(':4000;', `:4000${path};`);

/** The configuration of the docs, and the other ways to write its first two lines. */
export const LOCATIONS = {
  'as documented': DOCUMENTED,
  'without a trailing slash': changed('/kohorte', ''),
  'stripping the prefix': changed('/kohorte/', '/'),
  'stripping the prefix, without a trailing slash': changed('/kohorte', '/'),
};

/** Runs `work` while a real nginx on loopback passes `location` to a server. */
export async function withNginx(
  location: string,
  port: number,
  serverUrl: string,
  work: () => Promise<void>,
) {
  if (!NGINX) throw new Error('nginx was not found. Install it, or put it on the PATH.');
  const directory = temporaryDirectory();
  const spools = ['client_body', 'proxy', 'fastcgi', 'uwsgi', 'scgi'].map(
    (name) => `${name}_temp_path ${name};`,
  );
  writeFileSync(
    join(directory, 'nginx.conf'),
    `daemon off; master_process off; pid pid; error_log stderr; events {}
    http {
      access_log off; ${spools.join(' ')}
      server { listen 127.0.0.1:${port}; ${location.replace('http://127.0.0.1:4000', serverUrl)} }
    }`,
  );
  const nginx = spawn(NGINX, ['-p', directory, '-c', 'nginx.conf'], { stdio: ['ignore', 'ignore', 'pipe'] });
  let errors = '';
  nginx.stderr.on('data', (text) => (errors += text));
  const closed = once(nginx, 'close');
  try {
    // It writes this file once it listens.
    while (!existsSync(join(directory, 'pid'))) {
      if (await Promise.race([closed, setTimeout(10)])) throw new Error(`nginx ended: ${errors}`);
    }
    await work();
  } finally {
    nginx.kill('SIGKILL');
    await closed;
    rmSync(directory, { recursive: true });
  }
}

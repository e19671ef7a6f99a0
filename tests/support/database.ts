import { createHash, randomUUID } from 'node:crypto';
import {
  copyFileSync,
  existsSync,
  mkdirSync,
  mkdtempSync,
  readdirSync,
  readFileSync,
  renameSync,
  rmSync,
} from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { ROOT, startProcess } from './process.ts';

/** A PostgreSQL server on which tests may create databases. Without it they use the embedded one. */
export const POSTGRES_URL = process.env.KOHORTE_TEST_DATABASE_URL;

export interface TestDatabase {
  /** The settings that point a process to it. */
  readonly env: Record<string, string>;
  readonly remove: () => Promise<void>;
}

export function temporaryDirectory() {
  return mkdtempSync(join(tmpdir(), 'kohorte-'));
}

export function createDatabase(): Promise<TestDatabase> {
  return POSTGRES_URL ? postgresDatabase(POSTGRES_URL) : embeddedDatabase();
}

export async function postgresDatabase(serverUrl: string): Promise<TestDatabase> {
  const name = `kohorte_${randomUUID().replaceAll('-', '')}`;
  await sql(serverUrl, `CREATE DATABASE ${name}`);
  const url = Object.assign(new URL(serverUrl), { pathname: name }).href;
  return {
    env: { DATABASE_URL: url },
    remove: async () => void (await sql(serverUrl, `DROP DATABASE ${name} WITH (FORCE)`)),
  };
}

export async function sql(url: string, text: string, values?: unknown[]) {
  // On demand, because Jest loads it anew for each file and most never need it.
  const { default: pg } = await import('pg');
  const client = new pg.Client(url);
  await client.connect();
  return (await client.query(text, values).finally(() => client.end())).rows;
}

/** A copy of one that has been started before, because creating a cluster takes seconds. */
export async function embeddedDatabase(): Promise<TestDatabase> {
  const directory = temporaryDirectory();
  copyCluster(await template(), directory);
  return {
    env: { KOHORTE_DATA_DIR: directory },
    remove: async () => rmSync(directory, { recursive: true, force: true }),
  };
}

/** Postgres's own two templates are more than half of the files, and only CREATE DATABASE reads them. */
const UNUSED = /[\\/]base[\\/][14]$/;

function copyCluster(from: string, to: string) {
  mkdirSync(to, { recursive: true });
  for (const entry of readdirSync(from, { withFileTypes: true })) {
    const [source, target] = [join(from, entry.name), join(to, entry.name)];
    if (!entry.isDirectory()) copyFileSync(source, target);
    else if (!UNUSED.test(source)) copyCluster(source, target);
  }
}

async function template() {
  const hash = createHash('sha256').update(readFileSync(join(ROOT, 'package-lock.json')));
  for (const file of readdirSync(join(ROOT, 'prisma'), { recursive: true, encoding: 'utf8' }).sort()) {
    if (file.endsWith('.sql')) hash.update(readFileSync(join(ROOT, 'prisma', file)));
  }
  const path = join(ROOT, '.cache', `embedded-${hash.digest('hex').slice(0, 12)}`);
  if (existsSync(path)) return path;
  const draft = `${path}-${randomUUID()}`;
  mkdirSync(draft, { recursive: true });
  const server = startProcess(['serve'], { KOHORTE_DATA_DIR: draft, PORT: '0' });
  await server.waitForLog((entry) => entry.url);
  await server.stop();
  // Another test file may have been quicker.
  if (existsSync(path)) rmSync(draft, { recursive: true });
  else renameSync(draft, path);
  return path;
}

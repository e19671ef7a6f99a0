import { createHash } from 'node:crypto';
import { readdirSync } from 'node:fs';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { buildSchema, parse, print, printSchema, visit } from 'graphql';
import { ROOT } from '../support/process.ts';

const built = (path: string) => import(pathToFileURL(join(ROOT, 'dist', path)).href);

/** The schema without its descriptions, which are free to change. */
export async function bareSchema() {
  const { readSdl } = await built('server/graphql/schema.js');
  return `${print(visit(parse(printSchema(buildSchema(readSdl()))), { StringValue: (_node, key) => (key === 'description' ? null : undefined) }))}\n`;
}

function flagsOf(command, path: string): string[] {
  const name = `${path} ${command.name()}`;
  return [
    name,
    ...command.options.map(({ long }) => `${name} ${long}`),
    ...command.commands.flatMap((inner) => flagsOf(inner, name)),
  ];
}

/** Everything else that programs and stored data depend on, one line for each. */
export async function surface(): Promise<string[]> {
  const commands = [];
  // In turn, because Jest cannot link modules concurrently.
  for (const file of readdirSync(join(ROOT, 'dist/cli/commands')))
    commands.push(await built(`cli/commands/${file}`));
  const { readMigrations } = await built('store/database/migrate.js');
  const { components, datasets, scenarios } = (await built('store/built-in/catalogue.js')).readCatalogue();
  return [
    ...Object.keys(await built('index.js')).map((name) => `export ${name}`),
    ...Object.keys((await built('server/settings/settings.js')).VARIABLES.shape).map(
      (name) => `setting ${name}`,
    ),
    ...commands.flatMap(({ command }) => flagsOf(command, 'kohorte')),
    ...readMigrations().map(
      ({ name, sql }) => `migration ${name} ${createHash('sha256').update(sql).digest('hex')}`,
    ),
    ...[...datasets, ...components, ...scenarios].map(({ id }) => `built-in ${id}`),
  ].sort();
}

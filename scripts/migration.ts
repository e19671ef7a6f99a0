// `npm run migration -- NAME` writes the migration that prisma/schema.prisma needs.
// Without a name, it fails if there is one to write.
import { mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { PGlite } from '@electric-sql/pglite';
import { bindMigrationAwareSqlAdapterFactory } from '@prisma/driver-adapter-utils';
import * as bindings from '@prisma/schema-engine-wasm/schema_engine_bg';
import { PrismaPGlite } from 'pglite-prisma-adapter';
import { readMigrations } from '../src/store/database/migrate.ts';

const wasm = createRequire(import.meta.url).resolve('@prisma/schema-engine-wasm/schema_engine_bg');
const { instance } = await WebAssembly.instantiate(readFileSync(wasm.replace(/\.js$/, '.wasm')), {
  './schema_engine_bg.js': bindings,
});
bindings.__wbg_set_wasm(instance.exports);
(instance.exports.__wbindgen_start as () => void)();

const schema = { path: 'schema.prisma', content: readFileSync('prisma/schema.prisma', 'utf8') };
const engine = await bindings.SchemaEngine.new(
  { datamodels: [[schema.path, schema.content]] },
  () => {},
  // The engine writes into the database that it is given, so it gets one in memory.
  bindMigrationAwareSqlAdapterFactory(new PrismaPGlite(new PGlite())),
);
const { exitCode, stdout } = await engine.diff({
  from: {
    tag: 'migrations',
    baseDir: 'prisma/migrations',
    lockfile: { path: 'migration_lock.toml', content: 'provider = "postgresql"' },
    shadowDbInitScript: '',
    migrationDirectories: readMigrations().map(({ name, sql }) => ({
      path: name,
      migrationFile: { path: 'migration.sql', content: { tag: 'ok', value: sql } },
    })),
  },
  to: { tag: 'schemaDatamodel', files: [schema] },
  script: true,
  exitCode: true,
  filters: { externalTables: [], externalEnums: [] },
});

const [name] = process.argv.slice(2);
if (exitCode === 0) {
  console.log('The migrations match prisma/schema.prisma.');
} else if (name) {
  const directory = `prisma/migrations/${new Date().toISOString().replace(/\D/g, '').slice(0, 14)}_${name}`;
  mkdirSync(directory);
  writeFileSync(`${directory}/migration.sql`, stdout);
  console.log(`Wrote ${directory}/migration.sql`);
} else {
  console.error(`prisma/schema.prisma needs a migration. Run: npm run migration -- NAME\n\n${stdout}`);
  process.exitCode = 1;
}
// The engine leaves its databases open.
process.exit();

import { execFile } from 'node:child_process';
import { chmodSync, existsSync, readFileSync, rmSync } from 'node:fs';
import { promisify } from 'node:util';
import { filesIn } from './step.js';

const runNode = (args, options) => promisify(execFile)(process.execPath, args, options);

export async function generatePrismaClient() {
  await runNode(['node_modules/prisma/build/index.js', 'generate'], {
    // Generating does not use the native schema engine. Naming any file stops Prisma from downloading it.
    env: { ...process.env, PRISMA_SCHEMA_ENGINE_BINARY: process.execPath, CHECKPOINT_DISABLE: '1' },
  });
}

/** The keys of the interface `Parents` are the GraphQL types that have a parent type of their own. */
async function parentTypes() {
  const { default: ts } = await import('typescript');
  const file = 'src/resolvers/parents.ts';
  const { statements } = ts.createSourceFile(file, readFileSync(file, 'utf8'), ts.ScriptTarget.Latest);
  const { members } = statements.find(
    (node) => ts.isInterfaceDeclaration(node) && node.name.text === 'Parents',
  );
  return Object.fromEntries(
    members.map(({ name }) => [name.text, `../resolvers/parents.ts#ParentOf<'${name.text}'>`]),
  );
}

export async function generateResolverTypes() {
  const { generate } = await import('@graphql-codegen/cli');
  await generate({
    silent: true,
    schema: 'src/schema/*.graphql',
    generates: {
      'src/generated/graphql.ts': {
        plugins: ['typescript', 'typescript-resolvers'],
        config: {
          mappers: await parentTypes(),
          contextType: '../services/context.ts#Context',
          scalars: { DateTime: 'Date', JSON: 'object' },
          enumsAsTypes: true,
          immutableTypes: true,
          maybeValue: 'T | null | undefined',
          useTypeImports: true,
        },
      },
    },
  });
}

/** One JavaScript file for each source file. `npm run typecheck` checks the types. */
export async function compile() {
  const { build } = await import('esbuild');
  const stale = existsSync('dist')
    ? filesIn('dist').filter((file) => !file.startsWith('dist/explorer/'))
    : [];
  for (const file of stale) rmSync(file);
  const keepImports = {
    name: 'keep-imports',
    setup: ({ onResolve }) =>
      onResolve({ filter: /./ }, ({ kind, path }) =>
        kind === 'entry-point' ? undefined : { path: path.replace(/\.ts$/, '.js'), external: true },
      ),
  };
  const options = {
    outdir: 'dist',
    outbase: 'src',
    bundle: true,
    platform: 'node',
    format: 'esm',
    target: 'node20',
    logLevel: 'error',
  };
  const entryPoints = filesIn('src').filter((file) => /(?<!\.d)\.ts$/.test(file));
  await build({ ...options, entryPoints, plugins: [keepImports] });
  // A run waits for its threads, and they load the engine several times faster from one file.
  // Piscina knows its own values by a private symbol, so it must not be copied.
  await build({ ...options, entryPoints: ['src/services/forecast/thread-tasks.ts'], external: ['piscina'] });
  chmodSync('dist/cli/main.js', 0o755);
}

/** For the package's export only. */
export async function declareTypes() {
  const options = '--ignoreConfig --declaration --emitDeclarationOnly --noCheck --strict --types node';
  const layout = '--module nodenext --target es2023 --allowImportingTsExtensions --rootDir src --outDir dist';
  await runNode(['node_modules/typescript/bin/tsc', 'src/index.ts', ...`${options} ${layout}`.split(' ')]);
}

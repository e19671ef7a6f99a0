import { writeFileSync } from 'node:fs';
import { resolve } from 'node:path';
import { fileURLToPath } from 'node:url';
import { generate } from '@graphql-codegen/cli';
import { build } from 'esbuild';
import codegen from '../codegen.js';
import { licencesOf } from './licences.js';

const here = fileURLToPath(new URL('.', import.meta.url));
const outdir = resolve(here, '../../dist/explorer');

/** Generates the operations' types from the schema, and bundles the page into dist/explorer/. */
export async function buildExplorer() {
  await generate({ ...codegen, silent: true });
  const { metafile } = await build({
    absWorkingDir: here,
    entryPoints: [
      { in: 'src/main.ts', out: 'explorer' },
      { in: 'styles/main.css', out: 'explorer' },
      'index.html',
      'icon.svg',
    ],
    loader: { '.html': 'copy', '.svg': 'copy', '.woff2': 'file' },
    outdir,
    bundle: true,
    // A module is fetched with an Origin header. If that were refused, no script would be there to say why.
    format: 'iife',
    minify: true,
    target: 'es2022',
    metafile: true,
  });
  const bundled = Object.keys(metafile.inputs).map((path) => resolve(here, path));
  writeFileSync(resolve(outdir, 'licences.txt'), licencesOf(bundled));
}

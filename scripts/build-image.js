// Copies what the built service needs to run into a folder, which the Dockerfile makes the image's /app.
import { cpSync, existsSync, readFileSync } from 'node:fs';
import { basename, join, resolve } from 'node:path';
import { fileURLToPath } from 'node:url';

/** Source maps, declarations, and Prisma's query compilers for other databases. */
const NEVER_LOADED = /\.[cm]?js\.map$|\.d\.[cm]?ts$|^query_compiler_\w+\.(?!postgresql\.)/;

if (process.argv.length !== 3 || existsSync(process.argv[2])) {
  console.error('error: Name one folder that does not exist yet: node scripts/build-image.js FOLDER');
  process.exit(1);
}
const target = resolve(process.argv[2]);
process.chdir(fileURLToPath(new URL('..', import.meta.url)));
const readJson = (path) => JSON.parse(readFileSync(path, 'utf8'));

// `npm prune --omit=dev` would keep the "devOptional" ones: Prisma's CLI and TypeScript, with all that they need.
const modules = Object.entries(readJson('package-lock.json').packages)
  .filter(([path, { dev, devOptional }]) => path && !dev && !devOptional && existsSync(path))
  .map(([path]) => path);

for (const path of ['package.json', 'LICENSE', ...readJson('package.json').files, ...modules]) {
  cpSync(path, join(target, path), {
    recursive: true,
    // Nested modules have entries of their own in the lock.
    filter: (source) => basename(source) !== 'node_modules' && !NEVER_LOADED.test(basename(source)),
  });
}

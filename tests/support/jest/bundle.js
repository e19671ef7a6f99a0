import { readFileSync, writeFileSync } from 'node:fs';
import { isBuiltin } from 'node:module';
import { basename, dirname, join, resolve } from 'node:path';
import { pathToFileURL } from 'node:url';
import { build } from 'esbuild';

/** It looks for files beside its own. */
const LEFT_OUT = ['piscina'];
/** How a module names the code of its threads. */
const THREAD_URL = /new URL\("(\.[^"]+\.js)", import\.meta\.url\)/g;
const DEFINE_REQUIRE = `const require = process.getBuiltinModule('node:module').createRequire(import.meta.url);`;

/** Joins the built command and its libraries into one script, whose value is a function of `require`. */
export async function bundleCommand(file) {
  const threads = new Map();
  const bundleOfThread = (entry) => {
    threads.set(entry, resolve(dirname(file), basename(entry)));
    return threads.get(entry);
  };
  const command = await bundle('dist/cli/main.js', bundleOfThread);
  writeFileSync(file, `(async function (require) { 'use strict';\n${command}})`);
  for (const [entry, target] of threads)
    writeFileSync(target, `${DEFINE_REQUIRE}\n${await bundle(entry, bundleOfThread)}`);
}

async function bundle(entry, bundleOfThread) {
  const { outputFiles } = await build({
    entryPoints: [entry],
    bundle: true,
    platform: 'node',
    // Without esbuild's own condition, a package resolves to the files that Node would load.
    conditions: [],
    // The only format that allows `await` at the top level.
    format: 'esm',
    target: 'node20',
    supported: { 'dynamic-import': false },
    plugins: [requireTheRest, keepLocations(bundleOfThread)],
    write: false,
    logLevel: 'error',
  });
  return outputFiles[0].text.replace(/^#!.*/, '').replace(/[\u0080-\uffff]/g, escape);
}

/** Pure ASCII loads faster. esbuild leaves other characters in regular expressions and comments. */
const escape = (character) => `\\u${character.charCodeAt(0).toString(16).padStart(4, '0')}`;

/** A script cannot import. */
const requireTheRest = {
  name: 'require-the-rest',
  setup({ onResolve, onLoad }) {
    onResolve({ filter: /^[^./]/ }, ({ path, namespace }) => {
      if (namespace === 'required') return { path, external: true };
      return isBuiltin(path) || LEFT_OUT.includes(path) ? { path, namespace: 'required' } : undefined;
    });
    onLoad({ filter: /./, namespace: 'required' }, ({ path }) => ({
      contents: `module.exports = require('${path}');`,
    }));
  },
};

/** Each module goes on finding its data and WebAssembly from where it really lies. */
const keepLocations = (bundleOfThread) => ({
  name: 'keep-locations',
  setup({ onLoad }) {
    const urlOf = (path) => JSON.stringify(pathToFileURL(path));
    onLoad({ filter: /\.m?js$/, namespace: 'file' }, ({ path }) => {
      let text = readFileSync(path, 'utf8');
      if (path.startsWith(resolve('dist'))) {
        text = text.replace(
          THREAD_URL,
          (_call, entry) => `new URL(${urlOf(bundleOfThread(join(dirname(path), entry)))})`,
        );
      }
      return { contents: text.replaceAll('import.meta.url', urlOf(path)) };
    });
  },
});

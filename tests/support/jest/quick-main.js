// The `kohorte` command for tests that start it dozens of times: the code of dist/, but read from one file, with
// the bytecode that an earlier server left.
import { subscribe } from 'node:diagnostics_channel';
import { existsSync, readFileSync, renameSync, writeFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { fileURLToPath } from 'node:url';
import { cachedDataVersionTag } from 'node:v8';
import { Script } from 'node:vm';
import { skipOptimisingWasm } from '../skip-optimising-wasm.js';
import { tuneRuntime } from '../../../dist/cli/tune-runtime.js';

const filename = fileURLToPath(new URL('../../../.cache/bundle/kohorte.js', import.meta.url));

// Bytecode is valid only under the flags that it was saved with, so all of them are set first.
skipOptimisingWasm();
tuneRuntime();
const bytecodeFile = () => `${filename}.${cachedDataVersionTag()}`;
const cachedData = existsSync(bytecodeFile()) ? readFileSync(bytecodeFile()) : undefined;
const script = new Script(readFileSync(filename, 'latin1'), { filename, cachedData });

// Once a server has answered a request, it has compiled most of what any test needs.
let isSaved = Boolean(cachedData);
subscribe('http.server.response.finish', () => {
  if (isSaved) return;
  isSaved = true;
  const draft = `${bytecodeFile()}-${process.pid}`;
  writeFileSync(draft, script.createCachedData());
  renameSync(draft, bytecodeFile());
});

await script.runInThisContext()(createRequire(import.meta.url));

import { setFlagsFromString } from 'node:v8';

/** For a database that lives for seconds, optimising its WebAssembly costs more than it saves. */
export function skipOptimisingWasm() {
  for (const flag of ['--liftoff-only', '--no-wasm-tier-up', '--no-wasm-dynamic-tiering'])
    setFlagsFromString(flag);
}

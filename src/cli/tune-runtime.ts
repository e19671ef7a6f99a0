import { setFlagsFromString } from 'node:v8';
import { keepHeapLean } from '../services/heap-growth.ts';

/** Call it before any library is loaded. */
export function tuneRuntime(): void {
  // graphql-js, for one, is much slower without it.
  process.env.NODE_ENV ??= 'production';
  // By default V8 optimises the large WebAssembly functions that Prisma and PGlite run at start, which
  // leaves 70 MB resident for good. With this budget it optimises only what stays busy, and
  // does not compete for the cores with the first simulation.
  setFlagsFromString('--wasm-tiering-budget=400000000');
  // Most of those functions never run, so each is checked when it is first called.
  setFlagsFromString('--wasm-lazy-validation');
  keepHeapLean();
}

import { runInContext, runInNewContext } from 'node:vm';
import { TestEnvironment } from 'jest-environment-node';
import { skipOptimisingWasm } from '../skip-optimising-wasm.js';

skipOptimisingWasm();

/** The language's own, except those that cannot be declared and those that Jest replaces later. */
const GLOBALS = Object.getOwnPropertyNames(runInNewContext('globalThis')).filter(
  (name) => !['undefined', 'NaN', 'Infinity', 'globalThis', 'eval', 'console', 'Date'].includes(name),
);

/**
 * In Jest's sandbox each look-up of a global calls into C++, which dominates numerical loops. Constants of the
 * same names are found first. Jest's own `sandboxInjectedGlobals` does nothing for ES modules.
 */
export default class Environment extends TestEnvironment {
  async setup() {
    await super.setup();
    runInContext(`const { Buffer, ${GLOBALS.join()} } = globalThis;`, this.getVmContext());
  }
}

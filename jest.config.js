export default {
  roots: ['tests'],
  testMatch: ['**/*.test.ts'],
  extensionsToTreatAsEsm: ['.ts'],
  transform: { '\\.ts$': ['@swc/jest', { jsc: { target: 'es2023', parser: { syntax: 'typescript' } } }] },
  // Looking up a global through Jest's sandbox is slow enough to dominate numerical loops.
  sandboxInjectedGlobals: ['Math'],
  testTimeout: 120_000,
  maxWorkers: 2,
};

export default {
  roots: ['tests'],
  testMatch: ['**/*.test.ts'],
  extensionsToTreatAsEsm: ['.ts'],
  transform: { '\\.ts$': ['@swc/jest', { jsc: { target: 'es2023', parser: { syntax: 'typescript' } } }] },
  globalSetup: './tests/support/jest/set-up.js',
  testEnvironment: './tests/support/jest/environment.js',
  testTimeout: 120_000,
  maxWorkers: 2,
  // A worker that has nothing left open still has to free every test file's sandbox, which can take longer than
  // the default of half a second.
  workerGracefulExitTimeout: 5_000,
};

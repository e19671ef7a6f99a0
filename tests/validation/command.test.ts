import { spawnSync } from 'node:child_process';
import { fileURLToPath } from 'node:url';

const MAIN = fileURLToPath(new URL('../../validation/main.ts', import.meta.url));

function validateWithoutFiles(CI: string) {
  const args = ['--import', 'tsx', MAIN, 'no/such/folder', '--suite', 'regional'];
  return spawnSync(process.execPath, args, { env: { ...process.env, CI }, encoding: 'utf8' });
}

test('without the files, the command lists what it skipped and claims none of it', () => {
  const { status, stdout } = validateWithoutFiles('');
  expect(status).toBe(0);
  expect(stdout).toContain('Skipped: Aargau, 2019-2030 (needs fso/');
  expect(stdout).not.toContain('are met within');
});

test('in CI, a skip fails', () => {
  const { status, stderr } = validateWithoutFiles('true');
  expect(status).toBe(1);
  expect(stderr).toContain('CI needs every section');
});

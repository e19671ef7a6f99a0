import { spawnSync } from 'node:child_process';
import { existsSync, readFileSync } from 'node:fs';

const readJson = (path) => JSON.parse(readFileSync(path, 'utf8'));

/** Runs `npm ci` unless every direct dependency is there in its locked version. */
export function installMissing() {
  const { packages } = readJson('package-lock.json');
  const names = Object.keys({ ...packages[''].dependencies, ...packages[''].devDependencies });
  const isInstalled = (name) => {
    const manifest = `node_modules/${name}/package.json`;
    return existsSync(manifest) && readJson(manifest).version === packages[`node_modules/${name}`].version;
  };
  // npm writes this file last, so an interrupted installation lacks it.
  if (existsSync('node_modules/.package-lock.json') && names.every(isInstalled)) return;

  console.error('Installing dependencies');
  // No dependency needs its install script. The other flags undo those that an outer npm command passes on.
  const { status } = spawnSync(
    'npm ci --include=dev --ignore-scripts --no-global --no-dry-run --prefix . --loglevel=error',
    {
      shell: true,
      stdio: ['ignore', process.stderr, process.stderr],
    },
  );
  if (status !== 0) process.exit(status ?? 1);
}

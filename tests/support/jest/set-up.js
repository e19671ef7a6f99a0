import { mkdirSync, rmSync } from 'node:fs';
import { getPriority, setPriority } from 'node:os';
import { fileURLToPath } from 'node:url';
import { filesIn, step } from '../../../scripts/build/step.js';
import { bundleCommand } from './bundle.js';

const FOLDER = '.cache/bundle';
const BUNDLE = `${FOLDER}/kohorte.js`;

/** Only Jest uses the bundle. Benchmarks and the other test commands start dist/cli/main.js. */
export default async function setUp({ rootDir }) {
  process.chdir(rootDir);
  // Just above the servers' threads, which the other tests would otherwise starve.
  setPriority(Math.max(getPriority(), 9));
  await step('the bundle for tests', {
    inputs: [...filesIn('dist').filter((file) => file.endsWith('.js')), ...filesIn('tests/support/jest')],
    // The bundle holds absolute paths.
    options: rootDir,
    output: BUNDLE,
    async make() {
      // V8 would take the bytecode of the old bundle for that of a new one of the same length.
      rmSync(FOLDER, { recursive: true, force: true });
      mkdirSync(FOLDER, { recursive: true });
      await bundleCommand(BUNDLE);
    },
  });
  process.env.KOHORTE_TEST_MAIN ??= fileURLToPath(new URL('quick-main.js', import.meta.url));
}

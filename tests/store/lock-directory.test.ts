import { readdirSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { temporaryDirectory } from '../support/database.ts';
import { ROOT, runCommand } from '../support/process.ts';

(process.platform === 'linux' ? test : test.skip)(
  "without the lock's addon the embedded database is refused in one line",
  async () => {
    const directory = temporaryDirectory();
    const result = await runCommand(['serve'], {
      KOHORTE_DATA_DIR: directory,
      PORT: '0',
      NODE_OPTIONS: `--require "${join(ROOT, 'tests/store/as-alpine.cjs')}"`,
    });
    const created = readdirSync(directory);
    rmSync(directory, { recursive: true });
    expect(result).toMatchObject({
      code: 1,
      stderr: expect.stringMatching(/^error: .*Alpine.*DATABASE_URL.*\n$/),
    });
    expect(created).toEqual([]);
  },
);

import { execFile } from 'node:child_process';
import { createReadStream, rmSync } from 'node:fs';
import { join } from 'node:path';
import { finished } from 'node:stream/promises';
import { promisify } from 'node:util';
import { createGunzip } from 'node:zlib';
import { temporaryDirectory } from '../../tests/support/database.ts';
import { BUILT_MAIN, type Environment, INHERITED } from '../../tests/support/process.ts';
import { startServer } from '../../tests/support/server.ts';
import { writeUnBulkFile } from '../import/un-bulk-file.ts';
import { megabytes, ms, timeMs } from '../measure.ts';
import type { Result, Suite } from '../suite.ts';

const REPORT_PEAK = `data:text/javascript,process.on('exit', () => console.error('peak', process.resourceUsage().maxRSS))`;

/** The whole command, with all its threads. */
async function importNorway(path: string, env: Environment): Promise<{ time: number; memory: number }> {
  const args = ['--import', REPORT_PEAK, BUILT_MAIN, 'import', path, '--country', 'NOR'];
  const start = performance.now();
  const { stderr } = await promisify(execFile)(process.execPath, args, { env: { ...INHERITED, ...env } });
  const peaks = [...stderr.matchAll(/^peak (\d+)/gm)].map(([, kilobytes]) => 1024 * Number(kilobytes));
  return { time: performance.now() - start, memory: Math.max(...peaks) };
}

async function compare(directory: string, url: string): Promise<Result[]> {
  const [small, large] = ['small', 'large'].map((name) => join(directory, `WPP2024_${name}.csv.gz`));
  const sizes = [writeUnBulkFile(large, 1.1 * 2 ** 30), writeUnBulkFile(small, 0.1 * 2 ** 30)].map(megabytes);
  const unpacking = await timeMs(() => finished(createReadStream(large).pipe(createGunzip()).resume()));
  const embedded = { KOHORTE_DATA_DIR: join(directory, 'data') };
  const creating = await importNorway(small, embedded);
  const results: Result[] = [];
  for (const [where, env] of Object.entries({
    'a server': { KOHORTE_URL: url },
    'the embedded database': embedded,
  })) {
    const [few, many] = [await importNorway(small, env), await importNorway(large, env)];
    results.push(
      {
        name: `Peak memory with ${where}, ${sizes.join(' against ')}`,
        measured: `${megabytes(many.memory)} and ${megabytes(few.memory)}`,
        target: { ratio: many.memory / few.memory, atMost: 1.25 },
      },
      {
        name: `Time for ${sizes[0]} with ${where}, against unpacking alone`,
        measured: `${ms(many.time)} and ${ms(unpacking)}`,
        target: { ratio: many.time / unpacking, atMost: 5 },
      },
    );
  }
  return [
    ...results,
    { name: 'Peak memory when the embedded database is created', measured: megabytes(creating.memory) },
  ];
}

export default {
  title: "One country from a gzipped file in the UN's layout",
  async run() {
    const [directory, server] = [temporaryDirectory(), await startServer()];
    return compare(directory, server.url).finally(async () => {
      await server.close();
      rmSync(directory, { recursive: true });
    });
  },
} satisfies Suite;

import { rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { gzipSync } from 'node:zlib';
import { temporaryDirectory, type TestDatabase } from '../../tests/support/database.ts';
import { runCommand } from '../../tests/support/process.ts';
import { startServer } from '../../tests/support/server.ts';
import { onBothDatabases } from '../databases.ts';
import { medianMs, ms, timeMs } from '../measure.ts';
import type { Result, Suite } from '../suite.ts';

const SCENARIOS = 100_000;
const BATCH = 1_000;

/** The quickest way to so many scenarios is to restore them. */
function inventedBackup(): Buffer {
  const lines: object[] = [{ format: 'kohorte-backup', version: 1 }];
  for (let first = 0; first < SCENARIOS; first += BATCH) {
    const rows = Array.from({ length: BATCH }, (_, offset) => {
      const index = first + offset;
      const [name, description] = [
        `Variant ${index} of study ${index % 97}`,
        'Higher migration for the budget plan',
      ];
      const tags = [`study-${index % 97}`];
      const searchText = [name, description, ...tags].join('\n').toLowerCase();
      return {
        id: `s${index}`,
        team: 'north',
        name,
        description,
        tags,
        searchText,
        assumptionSetId: 'de16-G2-L2-W2',
      };
    });
    lines.push({ table: 'Scenario', rows });
  }
  return gzipSync([...lines, { end: true }].map((line) => JSON.stringify(line)).join('\n'));
}

async function timeLists(database: TestDatabase) {
  const server = await startServer({ KOHORTE_API_KEYS: 'key:north:reader' }, database);
  const list =
    (filter: string, fields = 'nodes { id name mortality { name } }') =>
    () =>
      server.as('key').query(`{ scenarios(${filter}) { ${fields} } }`);
  const middle = Buffer.from(`scenarios:${SCENARIOS / 2}`).toString('base64url');
  const tasks = {
    'first page': list('first: 20'),
    'a page in the middle': list(`after: "${middle}"`),
    'by tag': list('tag: "study-7"'),
    'search with many matches': list('search: "of study 7"'),
    'search with one match': list('search: "variant 1234 of"'),
    'count of all': list('first: 0', 'totalCount'),
  };
  return medianMs(tasks, { rounds: 20, warmUp: 10 }).finally(server.close);
}

async function measure(database: TestDatabase): Promise<Result[]> {
  const few = await timeLists(database);
  const directory = temporaryDirectory();
  writeFileSync(join(directory, 'backup'), inventedBackup());
  const restoring = await timeMs(async () => {
    const { code, stderr } = await runCommand(['restore', join(directory, 'backup')], database.env);
    if (code !== 0) throw new Error(stderr);
  });
  rmSync(directory, { recursive: true });
  const many = await timeLists(database);
  return [
    ...Object.entries(many).map(([name, time]) => ({
      name,
      measured: `${ms(time)}, ${(time / few['first page']).toFixed(1)} times a page of the built-in ones alone`,
    })),
    { name: 'restoring them', measured: ms(restoring) },
  ];
}

export default { title: 'Listing 100,000 scenarios', run: () => onBothDatabases(measure) } satisfies Suite;

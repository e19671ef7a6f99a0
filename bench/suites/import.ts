import { execFileSync } from 'node:child_process';
import { setTimeout } from 'node:timers/promises';
import { fileURLToPath } from 'node:url';
import { MAX_IMPORT_BYTES } from '../../src/import/common/file-limits.ts';
import { startServer, type TestServer } from '../../tests/support/server.ts';
import { register } from '../import/register.ts';
import { megabytes, ms, quantile, timeMs } from '../measure.ts';
import type { Result, Suite } from '../suite.ts';

const READ_ONCE = fileURLToPath(new URL('../import/read-once.ts', import.meta.url));
/** Ten times the size, with half as much again for garbage collection and noise. */
const LINEAR = 15;
const PAUSE_MS = 10;

function readOnce(input: Buffer): { time: number; memory: number } {
  return JSON.parse(execFileSync(process.execPath, ['--import', 'tsx', READ_ONCE], { input }).toString());
}

/** The body is made beforehand, so that only the server's work is timed. */
function importer(server: TestServer, bytes: Buffer, expectedErrors: number): () => Promise<void> {
  const query =
    'mutation ($input: DatasetImportInput!) { datasetImport(input: $input) { userErrors { message } } }';
  const input = {
    name: 'Register',
    files: [{ name: 'register.csv', contentBase64: bytes.toString('base64') }],
  };
  const body = Buffer.from(JSON.stringify({ query, variables: { input } }));
  return async () => {
    const response = await server.request('/graphql', {
      method: 'POST',
      headers: { 'content-type': 'application/json' },
      body,
    });
    const result = await response.text();
    if (JSON.parse(result).data?.datasetImport.userErrors.length !== expectedErrors) throw new Error(result);
  };
}

async function overHttp(server: TestServer, large: Buffer): Promise<Result[]> {
  await importer(server, register(0.1), 0)();
  const waits: number[] = [];
  let isDone = false;
  const importing = timeMs(importer(server, large, 0)).finally(() => (isDone = true));
  while (!isDone) {
    waits.push(await timeMs(() => server.query('{ __typename }')));
    await setTimeout(PAUSE_MS);
  }
  const [time, longest] = [await importing, Math.max(...waits)];
  const refusing = await timeMs(importer(server, Buffer.alloc(1.1 * MAX_IMPORT_BYTES), 1));
  return [
    { name: 'Importing 20 MB over HTTP, with storing', measured: ms(time) },
    {
      name: 'Other requests meanwhile: the longest wait, as a share of the import',
      measured: `median ${ms(quantile(waits, 0.5))}, longest ${ms(longest)}`,
      target: { ratio: longest / time, atMost: 0.25 },
    },
    {
      name: 'Refusing 35 MB, as a share of that import',
      measured: ms(refusing),
      target: { ratio: refusing / time, atMost: 0.5 },
    },
  ];
}

export default {
  title: 'Importing a CSV file of 2 MB and of 20 MB',
  async run() {
    const files = [register(2), register(20)];
    const [small, large] = files.map(readOnce);
    const server = await startServer();
    return [
      {
        name: 'Reading time, 20 MB against 2 MB',
        measured: `${ms(large.time)} and ${ms(small.time)}`,
        target: { ratio: large.time / small.time, atMost: LINEAR },
      },
      {
        name: 'Peak memory, 20 MB against 2 MB',
        measured: `${megabytes(large.memory)} and ${megabytes(small.memory)}`,
        target: { ratio: large.memory / small.memory, atMost: LINEAR },
      },
      ...(await overHttp(server, files[1]).finally(server.close)),
    ];
  },
} satisfies Suite;

import { useServer } from '../../support/server.ts';
import { startRun, waitForRun } from './operations.ts';

const server = useServer({
  KOHORTE_API_KEYS: 'a:east:editor,b:north:editor,c:west:editor',
  KOHORTE_WORKER_THREADS: '0',
});

test('teams take turns, however many runs each has queued', async () => {
  const runs = [];
  for (const key of 'bbbbbbbbbbbbaacc') {
    const { id } = await startRun(server.as(key), { paths: 10, seed: runs.length });
    runs.push({ id, key });
  }
  await server.stop();
  await server.start({ KOHORTE_WORKER_THREADS: '1', KOHORTE_LOG_LEVEL: 'debug' });
  for (const { id, key } of runs) expect((await waitForRun(server.as(key), id)).status).toBe('SUCCEEDED');
  await server.stop();

  const finished = server.process.logs().filter(({ msg }) => msg === 'Finished a chunk');
  const order = finished.map(({ runId }) => runs.find(({ id }) => id === runId).key).join('');
  // They are taken as abcabcbb…, but a worker has two chunks in hand, and one can overtake the other.
  expect(order).toMatch(/^[abc]{11}b{5}$/);
});

import { fork } from 'node:child_process';
import { once } from 'node:events';
import { setTimeout } from 'node:timers/promises';
import { fileURLToPath } from 'node:url';
import { clientFor } from '../../tests/support/client.ts';
import { timeMs } from '../measure.ts';

const QUERIES = {
  computed: '{ scenario(id: "de16-G2-L2-W2") { projection { population { values } } } }',
  listed: '{ scenarios(first: 5) { nodes { id name } } }',
};
const PAUSE_MS = 15;
const THIS_FILE = fileURLToPath(import.meta.url);

type Waits = Record<keyof typeof QUERIES, number[]>;

/** Times small queries in a process of its own, which building and reading large requests does not hold up. */
export function startProbe(url: string, token: string) {
  const child = fork(THIS_FILE, [url, token]);
  return {
    /** The times since it was last called. */
    async take(): Promise<Waits> {
      child.send('take');
      return (await once(child, 'message'))[0];
    },
    stop: () => child.kill(),
  };
}

async function probe(url: string, token: string): Promise<never> {
  const client = clientFor(() => url, token);
  let waits: Waits = { computed: [], listed: [] };
  let isAsked = false;
  process.on('message', () => (isAsked = true));
  for (;;) {
    for (const name of ['computed', 'listed'] as const) {
      waits[name].push(await timeMs(() => client.query(QUERIES[name])));
      await setTimeout(PAUSE_MS);
    }
    if (!isAsked) continue;
    process.send?.(waits);
    [waits, isAsked] = [{ computed: [], listed: [] }, false];
  }
}

if (process.argv[1] === THIS_FILE) await probe(process.argv[2], process.argv[3]);

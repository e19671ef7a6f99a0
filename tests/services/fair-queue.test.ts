import { setImmediate, setTimeout } from 'node:timers/promises';
import { FairQueue } from '../../src/services/fair-queue.ts';

const ownerOf = (id: string, signal?: AbortSignal) => ({ caller: { id }, signal });

/** Queues one piece for each entry, and gives the order in which they started. */
async function orderOf(queue: FairQueue, pieces: [string, ReturnType<typeof ownerOf>][]) {
  const started: string[] = [];
  await Promise.allSettled(
    pieces.map(([name, owner]) => queue.run(owner, () => setImmediate(started.push(name)))),
  );
  return started.join('');
}

test('callers take turns, however many requests each has', async () => {
  const pieces = [...'aaaabbc'].map((id): [string, ReturnType<typeof ownerOf>] => [id, ownerOf(id)]);
  expect(await orderOf(new FairQueue(1), pieces)).toBe('abcabaa');
});

test("a new request overtakes the same caller's one that has been served", async () => {
  const queue = new FairQueue(1);
  const [large, small] = [ownerOf('a'), ownerOf('a')];
  await queue.run(large, () => setTimeout(200));
  expect(
    await orderOf(queue, [
      ['L', large],
      ['L', large],
      ['L', large],
      ['s', small],
    ]),
  ).toBe('LsLL');
});

test('a caller leaves places to others', async () => {
  const queue = new FairQueue(3, 2);
  let started = 0;
  for (let count = 0; count < 3; count++) void queue.run(ownerOf('a'), () => new Promise(() => started++));
  expect(await queue.run(ownerOf('b'), () => Promise.resolve(started))).toBe(2);
});

test('work that was cancelled never starts, and a failure frees its place', async () => {
  const queue = new FairQueue(1);
  const failing = queue.run(ownerOf('a'), () => Promise.reject(new Error('failed')));
  const order = orderOf(queue, [
    ['x', ownerOf('a', AbortSignal.abort())],
    ['y', ownerOf('a')],
  ]);
  await expect(failing).rejects.toThrow('failed');
  expect(await order).toBe('y');
});

test('work that is cancelled fails at once, without waiting for its turn', async () => {
  const queue = new FairQueue(1);
  void queue.run(ownerOf('a'), () => new Promise(() => {}));
  const leave = new AbortController();
  const waiting = queue.run(ownerOf('b', leave.signal), () => Promise.resolve());
  leave.abort(new Error('left'));
  await expect(waiting).rejects.toThrow('left');
});

test('callers who keep coming back do not starve one who waits', async () => {
  const queue = new FairQueue(1);
  const started: string[] = [];
  const piece = (id: string) => queue.run(ownerOf(id), () => setImmediate(started.push(id)));
  const oneByOne = async (id: string) => {
    for (let count = 0; count < 20; count++) await piece(id);
  };
  await Promise.all([piece('c'), piece('c'), piece('c'), oneByOne('a'), oneByOne('b')]);
  expect(started.lastIndexOf('c')).toBeLessThan(9);
});

import { setImmediate } from 'node:timers/promises';
import { gate } from '../../../src/services/forecast/work-gate.ts';

test('work starts in order when its places are free, also after a failure', async () => {
  const through = gate(2);
  const running = new Set<string>();
  const together: string[] = [];
  const work = (name: string) => async () => {
    together.push([...running.add(name)].join(''));
    await setImmediate();
    running.delete(name);
    if (name === 'B') throw new Error('failed');
  };
  const results = await Promise.allSettled([
    through(work('a')),
    through(work('B'), 5),
    through(work('c')),
    through(work('d')),
  ]);
  expect(together).toEqual(['a', 'B', 'c', 'cd']);
  expect(results.map(({ status }) => status)).toEqual(['fulfilled', 'rejected', 'fulfilled', 'fulfilled']);
});

import { read, recordsLike } from './records.ts';
import { runScript } from './run-script.ts';
import { breakingChanges, type Types } from './types/compare.ts';

describe('the exported types', () => {
  let present: Types;
  beforeAll(async () => (present = await runScript('types/describe.ts')));

  test.each(recordsLike(/^types-/))('serve a program written against %s', (file) => {
    expect(breakingChanges(JSON.parse(read(file)), present)).toEqual([]);
  });
});

describe('a change to a type', () => {
  const FIELDS = { year: 'number', sex: "'FEMALE' | 'MALE'", age: 'absent | null | number' };
  const api = (input: object = {}, output: object = {}): Types => ({
    exports: { ask: '@ask' },
    shapes: {
      ask: { calls: [{ parameters: ['@Input'], returns: '@Output' }] },
      Input: { fields: { ...FIELDS, ...input } },
      Output: { fields: { ...FIELDS, ...output } },
    },
  });

  test.each([
    [{ region: 'absent | string' }, []],
    [{ region: 'string' }, ['Input']],
    [{ age: undefined }, ['Input', 'Output']],
    [{ age: 'null | number' }, ['Input']],
    [{ year: 'null | number' }, ['Output']],
    [{ year: 'string' }, ['Input', 'Output']],
    [{ sex: "'BOTH' | 'FEMALE' | 'MALE'" }, []],
    [{ sex: "'FEMALE'" }, ['Input', 'Output']],
  ])('%p breaks %p', (change, broken) => {
    const changes = breakingChanges(api(), api(change, change));
    expect(changes.map((message) => message.split('.')[0])).toEqual(broken);
  });
});

import { readFileSync } from 'node:fs';
import { buildSchema, printSchema } from 'graphql';
import { readSdl } from '../../src/server/graphql/schema.ts';

test('schema.graphql is current (if not: npm run schema)', () => {
  const committed = readFileSync(new URL('../../schema.graphql', import.meta.url), 'utf8');
  expect(committed).toBe(`${printSchema(buildSchema(readSdl()))}\n`);
});

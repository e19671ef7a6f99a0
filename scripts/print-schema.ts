// Writes schema.graphql, the whole schema in one file, for code generators.
import { writeFileSync } from 'node:fs';
import { buildSchema, printSchema } from 'graphql';
import { readSdl } from '../src/server/graphql/schema.ts';

writeFileSync(new URL('../schema.graphql', import.meta.url), `${printSchema(buildSchema(readSdl()))}\n`);

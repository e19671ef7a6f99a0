import { readdirSync, readFileSync } from 'node:fs';
import { buildSubgraphSchema } from '@apollo/subgraph';
import { type GraphQLSchema, parse } from 'graphql';
import { checkRepresentations, subgraphSdl } from './federation.ts';
import { guardFields } from './guard-fields.ts';

/** As far above this file in dist/ as in src/. */
const SDL_FOLDER = new URL('../../../src/schema/', import.meta.url);

/** Every file of src/schema/, one after another. */
export function readSdl(): string {
  return readdirSync(SDL_FOLDER)
    .filter((file) => file.endsWith('.graphql'))
    .sort()
    .map((file) => readFileSync(new URL(file, SDL_FOLDER), 'utf8'))
    .join('\n');
}

/** The SDL with its resolvers, as a federation subgraph. */
export async function createSchema(): Promise<GraphQLSchema> {
  // They bring in every service, which those who only read the SDL do not need.
  const { resolvers } = await import('../../resolvers/index.ts');
  const typeDefs = parse(subgraphSdl(readSdl()), { noLocation: true });
  const schema = buildSubgraphSchema({ typeDefs, resolvers: resolvers as Record<string, never> });
  checkRepresentations(schema);
  guardFields(schema);
  return schema;
}

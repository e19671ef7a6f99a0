import { readdirSync, readFileSync } from 'node:fs';
import { buildSubgraphSchema } from '@apollo/subgraph';
import { type GraphQLSchema, parse } from 'graphql';
import { importAll } from '../import-all.ts';
import { checkRepresentations, FEDERATION } from './federation.ts';
import { guardFields } from './guard-fields.ts';

/** As far above this file in dist/ as in src/. */
const SDL_FOLDER = new URL('../../../src/schema/', import.meta.url);

type Resolvers = Record<string, never>;

/** Every file of src/schema/, one after another. */
export function readSdl(): string {
  return readdirSync(SDL_FOLDER)
    .filter((file) => file.endsWith('.graphql'))
    .sort()
    .map((file) => readFileSync(new URL(file, SDL_FOLDER), 'utf8'))
    .join('\n');
}

/** The SDL with the `resolvers` that the files of src/resolvers/ export, as a federation subgraph. */
export async function createSchema(): Promise<GraphQLSchema> {
  const modules = await importAll<{ resolvers?: Resolvers }>(new URL('../../resolvers/', import.meta.url));
  const resolvers: Record<string, object> = {};
  for (const module of [...modules, FEDERATION]) {
    for (const [type, fields] of Object.entries<object>(module.resolvers ?? {})) {
      resolvers[type] = type in resolvers ? { ...resolvers[type], ...fields } : fields;
    }
  }
  const typeDefs = parse(FEDERATION.sdl(readSdl()), { noLocation: true });
  const schema = buildSubgraphSchema({ typeDefs, resolvers: resolvers as Resolvers });
  checkRepresentations(schema);
  guardFields(schema);
  return schema;
}

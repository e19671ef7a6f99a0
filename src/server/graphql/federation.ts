import type { GraphQLSchema } from 'graphql';
import { z } from 'zod';
import { invalidInput } from '../../engine/core/index.ts';

/** Their resolvers have a `__resolveReference`. */
const ENTITIES = ['Scenario', 'Dataset', 'Run'];
const REPRESENTATION = z.object({ __typename: z.enum(ENTITIES), id: z.string() });

/** Apollo takes a malformed representation for a fault of the server. */
export function checkRepresentations(schema: GraphQLSchema): void {
  const field = schema.getQueryType()!.getFields()._entities;
  const { resolve } = field;
  field.resolve = (parent, args: { representations: unknown[] }, context, info) => {
    const index = args.representations.findIndex((given) => !REPRESENTATION.safeParse(given).success);
    if (index === -1) return resolve?.(parent, args, context, info);
    const types = ENTITIES.join(', ');
    throw invalidInput(
      ['representations', index],
      `A representation needs an id, and one of these as __typename: ${types}.`,
    );
  };
}

/** Other subgraphs are likely to define these too. */
const SHAREABLE = /^type (PageInfo|UserError) /gm;

/** Kept out of src/schema/, so that the SDL there is plain GraphQL for every tool. */
export function subgraphSdl(plain: string): string {
  return [
    plain.replace(SHAREABLE, '$&@shareable '),
    'extend schema @link(url: "https://specs.apollo.dev/federation/v2.3", import: ["@key", "@shareable"])',
    ...ENTITIES.map((type) => `extend type ${type} @key(fields: "id")`),
  ].join('\n');
}

import type { GraphQLSchema } from 'graphql';
import { z } from 'zod';
import { invalidInput } from '../../engine/core/errors.ts';
import type { Lookup } from '../../services/access.ts';
import type { Context } from '../../services/context.ts';
import { datasets } from '../../services/datasets.ts';
import { runs } from '../../services/runs.ts';
import { scenarios } from '../../services/scenarios/read.ts';

function entity<Row>({ find }: Lookup<Row>): object {
  return {
    async __resolveReference({ id }: { id: string }, context: Context): Promise<Row | null> {
      const row = await find(context, id);
      // Apollo writes __typename into what it is given, and rows may be cached.
      return row && { ...row };
    },
  };
}

const ENTITIES = { Scenario: entity(scenarios), Dataset: entity(datasets), Run: entity(runs) };
const REPRESENTATION = z.object({ __typename: z.enum(Object.keys(ENTITIES)), id: z.string() });

/** Apollo takes a malformed representation for a fault of the server. */
export function checkRepresentations(schema: GraphQLSchema): void {
  const field = schema.getQueryType()!.getFields()._entities;
  const { resolve } = field;
  field.resolve = (parent, args: { representations: unknown[] }, context, info) => {
    const index = args.representations.findIndex((given) => !REPRESENTATION.safeParse(given).success);
    if (index === -1) return resolve?.(parent, args, context, info);
    const types = Object.keys(ENTITIES).join(', ');
    throw invalidInput(
      ['representations', index],
      `A representation needs an id, and one of these as __typename: ${types}.`,
    );
  };
}

/** Other subgraphs are likely to define these too. */
const SHAREABLE = /^type (PageInfo|UserError) /gm;

/** Kept out of src/schema/, so that the SDL there is plain GraphQL for every tool. */
export const FEDERATION = {
  sdl: (plain: string): string => `${plain.replace(SHAREABLE, '$&@shareable ')}
    extend schema @link(url: "https://specs.apollo.dev/federation/v2.3", import: ["@key", "@shareable"])
    extend type Scenario @key(fields: "id")
    extend type Dataset @key(fields: "id")
    extend type Run @key(fields: "id")
  `,
  resolvers: ENTITIES,
};

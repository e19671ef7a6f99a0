import { invalidInput } from '../../engine/user-error.ts';
import type { Lookup } from '../../services/access.ts';
import type { Context } from '../../services/context.ts';
import { datasets } from '../../services/datasets.ts';
import { runs } from '../../services/runs.ts';
import { scenarios } from '../../services/scenarios/read.ts';

function entity<Row>({ find }: Lookup<Row>): object {
  return {
    async __resolveReference({ id }: { id: unknown }, context: Context): Promise<Row | null> {
      if (typeof id !== 'string')
        throw invalidInput(['representations'], 'Each representation needs an id, as text.');
      const row = await find(context, id);
      // Apollo writes __typename into what it is given, and rows may be cached.
      return row && { ...row };
    },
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
  resolvers: { Scenario: entity(scenarios), Dataset: entity(datasets), Run: entity(runs) },
};

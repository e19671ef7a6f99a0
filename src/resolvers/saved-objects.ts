import { isEditable, isShared, type Lookup, type Owned } from '../services/access.ts';
import type { Context } from '../services/context.ts';
import type { NodeRow } from '../services/nodes.ts';
import { revealedBy, type Revealing } from '../services/reveals.ts';

/** The fields that every saved type resolves alike. */
export const ownershipFields = {
  shared: (row: Owned, _: unknown, context: Context): boolean => isShared(context, row),
  editable: (row: Owned, _: unknown, context: Context): boolean => isEditable(context, row),
  reveals: (row: Revealing, _: unknown, context: Context): Promise<NodeRow[]> => revealedBy(context, row),
};

/** A type that other subgraphs of a federation can refer to by its id. */
export interface Entity<Row> {
  readonly __resolveReference: (reference: { id: string }, context: Context) => Promise<Row | null>;
}

export function referenceTo<Row>({ find }: Lookup<Row>): Entity<Row>['__resolveReference'] {
  return async ({ id }, context) => {
    const row = await find(context, id);
    // Apollo writes __typename into what it is given, and rows may be cached.
    return row && { ...row };
  };
}

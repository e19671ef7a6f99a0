import { type FieldPath, UserError } from '../engine/core/index.ts';
import { isVisible, type Owned } from '../store/listing.ts';
import type { Sharing } from '../store/sharing.ts';
import type { Context } from './context.ts';
import type { Load } from './loaders.ts';

export type { Owned };

interface Protected extends Owned {
  readonly deletedAt?: Date | null;
}

/** The ways to one kind of object. Another team's looks like one that does not exist. */
export interface Lookup<Row> {
  /** Null if the caller cannot see it. */
  readonly find: Load<Row | null>;
  /** NOT_FOUND at `field` if the caller cannot see it. */
  readonly require: (context: Context, id: string, field: FieldPath) => Promise<Row>;
  /** Also READ_ONLY, if it is built in or only shared with the caller. */
  readonly requireOwn: (context: Context, id: string, field: FieldPath) => Promise<Row>;
  /** For a part of something that the caller can see, such as a shared scenario's dataset. Checks no access. */
  readonly follow: Load<Row>;
}

export function lookup<Row extends Protected>(noun: string, load: Load<Row | null>): Lookup<Row> {
  const find: Lookup<Row>['find'] = async (context, id) => {
    const row = await load(context, id);
    return row && !row.deletedAt && isVisible(row, context.caller.team) ? row : null;
  };
  const require: Lookup<Row>['require'] = async (context, id, field) =>
    (await find(context, id)) ?? throwNotFound(noun, id, field);
  return {
    find,
    require,
    async requireOwn(context, id, field) {
      const row = await require(context, id, field);
      if (isOwn(context, row)) return row;
      const reason = row.builtIn ? 'is built in' : 'is shared by another team';
      throw new UserError('READ_ONLY', field, `This ${noun} ${reason}, so it cannot be changed.`);
    },
    follow: async (context, id) => (await load(context, id)) ?? throwNotFound(noun, id, []),
  };
}

/** What was saved without authentication belongs to every team, so that it stays reachable. */
function isOwn({ caller }: Context, row: Owned): boolean {
  return !row.builtIn && (row.team === null || row.team === caller.team);
}

export function isEditable(context: Context, row: Owned): boolean {
  return context.caller.role === 'editor' && isOwn(context, row);
}

/** Whether other teams than the caller's can read it. */
export function isShared({ caller }: Context, row: Owned): boolean {
  return row.shared || row.builtIn === true || (row.team === null && caller.team !== null);
}

/** The columns after a change of sharing. A team that unshares what has no team thereby takes it over. */
export function sharing({ caller }: Context, row: Owned, shared?: boolean | null): Sharing {
  return { shared: shared ?? row.shared, team: shared === false ? caller.team : row.team };
}

export function requireEditor({ caller }: Context): void {
  if (caller.role === 'editor') return;
  throw new UserError('READ_ONLY', [], 'This token has the role reader; saving takes the role editor.');
}

const SHOWN_ID_LENGTH = 80;

export function throwNotFound(noun: string, id: string, field: FieldPath): never {
  const shown = JSON.stringify(id.slice(0, SHOWN_ID_LENGTH));
  throw new UserError('NOT_FOUND', field, `There is no ${noun} with the id ${shown}.`);
}

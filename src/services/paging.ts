import { checkInteger, invalidInput, UserError } from '../engine/core/index.ts';
import type { Listing } from '../store/listing.ts';
import { LIMITS } from './limits.ts';

export interface PageRequest {
  readonly first?: number | null;
  readonly after?: string | null;
}

/** A Relay connection. */
export interface Page<Row> {
  readonly nodes: readonly Row[];
  readonly edges: readonly { readonly cursor: string; readonly node: Row }[];
  readonly pageInfo: {
    readonly hasNextPage: boolean;
    readonly hasPreviousPage: boolean;
    readonly startCursor: string | null;
    readonly endCursor: string | null;
  };
  /** A function, so that rows are counted only when the client asks. */
  readonly totalCount: () => Promise<number>;
}

const DEFAULT_PAGE_SIZE = 20;

/**
 * Cursors hold positions, so a page stays right when rows are added or deleted meanwhile. They also hold the
 * list's `name`, which keeps them from being used in another.
 */
export async function page<Row extends { readonly position: number }>(
  name: string,
  { first, after }: PageRequest,
  { read, count }: Listing<Row>,
): Promise<Page<Row>> {
  const size = checkedSize(first ?? DEFAULT_PAGE_SIZE);
  const rows = await read({ take: size + 1, before: after == null ? undefined : positionIn(after, name) });
  const nodes = rows.slice(0, size);
  const edges = nodes.map((node) => ({ node, cursor: cursorOf(name, node.position) }));
  return {
    nodes,
    edges,
    pageInfo: {
      hasNextPage: rows.length > size,
      hasPreviousPage: after != null,
      startCursor: edges.at(0)?.cursor ?? null,
      endCursor: edges.at(-1)?.cursor ?? null,
    },
    totalCount: async () => count(),
  };
}

function checkedSize(size: number): number {
  if (size > LIMITS.pageSize) {
    const message = `first is ${size}; the page size limit is ${LIMITS.pageSize}.`;
    throw new UserError('LIMIT_EXCEEDED', ['first'], message);
  }
  checkInteger(['first'], size, { min: 0, max: LIMITS.pageSize });
  return size;
}

function cursorOf(name: string, position: number): string {
  return Buffer.from(`${name}:${position}`).toString('base64url');
}

function positionIn(cursor: string, name: string): number {
  const position = Number(Buffer.from(cursor, 'base64url').toString().split(':')[1]) | 0;
  if (cursorOf(name, position) === cursor) return position;
  throw invalidInput(['after'], `after is not a cursor of this list of ${name}.`);
}

/** Null stands for the single user of a service without authentication. */
export type Team = string | null;

export interface Owned {
  readonly team: Team;
  readonly shared: boolean;
  readonly builtIn?: boolean;
}

/** Rows below `before`, from the highest position down. */
export interface Slice {
  readonly take: number;
  readonly before?: number;
}

/** The two queries behind a paged list. */
export interface Listing<Row> {
  readonly read: (slice: Slice) => PromiseLike<Row[]>;
  readonly count: () => PromiseLike<number>;
}

/** Built-in rows and those saved without authentication have no team. */
export function isVisible(row: Owned, team: Team): boolean {
  return row.team === null || row.team === team || row.shared;
}

/** `isVisible` as a Prisma filter. */
export function visibleTo(team: Team): { OR: ({ team: Team } | { shared: true })[] } {
  return { OR: [{ team: null }, { team }, { shared: true }] };
}

/** The saved rows that the team can change. */
export function ownedBy(team: Team): { OR: { team: Team }[] } {
  return { OR: [{ team: null }, { team }] };
}

/** The arguments of `findMany` for one slice of the rows that match `where`. */
export function sliced<Where>(
  where: Where,
  { take, before }: Slice,
): { where: Where & { position: { lt?: number } }; orderBy: { position: 'desc' }; take: number } {
  return { where: { ...where, position: { lt: before } }, orderBy: { position: 'desc' }, take };
}

/** Folded here and not by the database, whose idea of letter case depends on its locale. */
export function searchText(...parts: readonly (string | null | undefined)[]): string {
  return parts.filter(Boolean).join('\n').normalize('NFC').toLowerCase();
}

/** Prisma passes LIKE's wildcards through, so they are escaped. */
export function matching(search: string | null | undefined): { searchText?: { contains: string } } {
  const text = searchText(search?.trim());
  return text ? { searchText: { contains: text.replace(/[\\%_]/g, '\\$&') } } : {};
}

import type { Component, ComponentKind, Prisma } from '../generated/prisma/client.ts';
import type { Db } from './database/database.ts';
import type { Users } from './datasets.ts';
import { type Listing, matching, ownedBy, sliced, type Team, visibleTo } from './listing.ts';

export type ComponentRow = Component;
export type NewComponent = Prisma.ComponentCreateManyInput;
export type { ComponentKind };

/** The JSON in a component's `definition` column. */
export interface StoredDefinition<Spec = object> {
  readonly spec: Spec;
  readonly blendWeight?: number;
}

export function writeDefinition(definition: StoredDefinition): string {
  return JSON.stringify(definition);
}

export function readDefinition<Spec = object>({ definition }: ComponentRow): StoredDefinition<Spec> {
  return JSON.parse(definition) as StoredDefinition<Spec>;
}

export function readComponents(db: Db, ids: string[]): Promise<ComponentRow[]> {
  return db.component.findMany({ where: { id: { in: ids } } });
}

export interface ComponentFilter {
  readonly kind?: ComponentKind | null;
  readonly search?: string | null;
}

export function componentListing(
  db: Db,
  team: Team,
  { kind, search }: ComponentFilter,
): Listing<ComponentRow> {
  const where = {
    ...visibleTo(team),
    ...matching(search),
    kind: kind ?? undefined,
    listed: true,
    deletedAt: null,
  };
  return {
    read: (slice) => db.component.findMany(sliced(where, slice)),
    count: () => db.component.count({ where }),
  };
}

export function insertComponent(db: Db, data: NewComponent): Promise<ComponentRow> {
  return db.component.create({ data });
}

export async function insertComponents(db: Db, data: NewComponent[]): Promise<void> {
  if (data.length > 0) await db.component.createMany({ data });
}

/** The row stays until nothing reads it. */
export async function hideComponent(db: Db, id: string): Promise<void> {
  await db.component.updateMany({ where: { id }, data: { deletedAt: new Date() } });
}

/** Counts only what the team can change. Other teams' objects keep what they were made with. */
export async function countComponentUsers(db: Db, id: string, team: Team): Promise<Users> {
  const uses = { OR: [{ id }, { blendWithId: id }] };
  const assumptionSet = { OR: [{ mortality: uses }, { fertility: uses }, { migration: uses }] };
  return {
    scenarios: await db.scenario.count({ where: { ...ownedBy(team), assumptionSet } }),
    components: await db.component.count({
      where: { ...ownedBy(team), blendWithId: id, listed: true, deletedAt: null },
    }),
  };
}

import type { Component, ComponentKind, Prisma } from '../generated/prisma/client.ts';
import type { Db } from './database/database.ts';
import { type Listing, matching, sliced, type Team, visibleTo } from './listing.ts';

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

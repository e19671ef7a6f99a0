import type { Component, ComponentKind, Prisma } from '../generated/prisma/client.ts';
import type { Db } from './database/database.ts';
import type { Users } from './datasets.ts';
import { type Team, ownedBy } from './listing.ts';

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

import type { Component, ComponentKind, Prisma } from '../generated/prisma/client.ts';
import type { Db } from './database/database.ts';
import type { Users } from './datasets.ts';
import { type Team, visibleTo } from './listing.ts';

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

/** Counts only what the team can see, so that a refusal tells nothing of other teams. */
export async function countComponentUsers(db: Db, id: string, team: Team): Promise<Users> {
  const uses = { OR: [{ id }, { blendWithId: id }] };
  const assumptionSet = { OR: [{ mortality: uses }, { fertility: uses }, { migration: uses }] };
  return {
    scenarios: await db.scenario.count({ where: { ...visibleTo(team), assumptionSet } }),
    components: await db.component.count({
      where: { ...visibleTo(team), blendWithId: id, listed: true, deletedAt: null },
    }),
  };
}

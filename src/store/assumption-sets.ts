import type { Settings } from '../engine/projection/index.ts';
import type { AssumptionSet } from '../generated/prisma/client.ts';
import type { Db } from './database/database.ts';

export interface AssumptionSetRow extends Readonly<Omit<AssumptionSet, 'settings'>> {
  readonly settings: Settings;
}

export function toStoredSet(row: AssumptionSetRow): AssumptionSet {
  return { ...row, settings: JSON.stringify(row.settings) };
}

export async function readAssumptionSets(db: Db, ids: string[]): Promise<AssumptionSetRow[]> {
  const rows = await db.assumptionSet.findMany({ where: { id: { in: ids } } });
  return rows.map((row) => ({ ...row, settings: JSON.parse(row.settings) as Settings }));
}

export async function insertAssumptionSet(db: Db, row: AssumptionSetRow): Promise<void> {
  await db.assumptionSet.createMany({ data: toStoredSet(row) });
}

import type { PensionInput } from '../engine/indicators/index.ts';
import type { PensionSystem } from '../generated/prisma/client.ts';
import type { Db } from './database/database.ts';
import { type Listing, matching, searchText, sliced, type Team, visibleTo } from './listing.ts';

export type PensionSystemRow = PensionSystem;

export function rulesOf({ definition }: PensionSystemRow): PensionInput {
  return JSON.parse(definition) as PensionInput;
}

export function readPensionSystemRows(db: Db, ids: string[]): Promise<PensionSystemRow[]> {
  return db.pensionSystem.findMany({ where: { id: { in: ids } } });
}

export function pensionSystemListing(db: Db, team: Team, search?: string | null): Listing<PensionSystemRow> {
  const where = { ...visibleTo(team), ...matching(search) };
  return {
    read: (slice) => db.pensionSystem.findMany(sliced(where, slice)),
    count: () => db.pensionSystem.count({ where }),
  };
}

export function insertPensionSystem(
  db: Db,
  row: Pick<PensionSystemRow, 'id' | 'team' | 'shared' | 'name' | 'description'>,
  rules: PensionInput,
): Promise<PensionSystemRow> {
  return db.pensionSystem.create({
    data: { ...row, searchText: searchText(row.name, row.description), definition: JSON.stringify(rules) },
  });
}

/** False if it was already gone. */
export async function removePensionSystem(db: Db, id: string): Promise<boolean> {
  const { count } = await db.pensionSystem.deleteMany({ where: { id } });
  return count > 0;
}

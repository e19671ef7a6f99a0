import type { Db } from './database/database.ts';
import type { Owned } from './listing.ts';

export type SharedTable = 'scenario' | 'component' | 'dataset' | 'run' | 'pensionSystem';
export type Sharing = Pick<Owned, 'team' | 'shared'>;

/** The part of a Prisma model that is used here. Its own types differ for each model. */
interface Model {
  updateMany(args: { where: { id: string }; data: Sharing }): PromiseLike<unknown>;
}

export async function writeSharing(db: Db, table: SharedTable, id: string, data: Sharing): Promise<void> {
  const model: Model = db[table];
  await model.updateMany({ where: { id }, data });
}

import type { Db } from './database/database.ts';
import type { Owned } from './listing.ts';
import type { PartKind } from './orphans.ts';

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

/** A dataset or a component that can be read through `rootId`. */
export interface Reached {
  readonly rootId: string;
  readonly id: string;
  readonly kind: PartKind;
}

/** What scenarios with all their versions, runs and components are made of: datasets first, without what is built in. */
export function readReached(db: Db, rootIds: string[]): Promise<Reached[]> {
  // The lateral joins, with their limits, keep the planner from reading whole tables.
  return db.$queryRaw`
    WITH RECURSIVE reached ("rootId", id) AS (
      SELECT id, id FROM unnest(${rootIds}::text[]) AS id
      UNION
      SELECT "rootId", unnest(parts) FROM (
        SELECT "scenarioId" AS "rootId", "assumptionSetId" FROM "ScenarioVersion"
        WHERE "scenarioId" = ANY(${rootIds}::text[])
        UNION SELECT id, "assumptionSetId" FROM "Run" WHERE id = ANY(${rootIds}::text[])
      ) AS used, LATERAL (
        SELECT ARRAY["datasetId", "mortalityId", "fertilityId", "migrationId"] AS parts
        FROM "AssumptionSet" WHERE id = used."assumptionSetId" LIMIT 1
      ) AS chosen
      UNION
      SELECT "rootId", unnest(parts) FROM reached, LATERAL (
        SELECT ARRAY["datasetId", "blendWithId"] AS parts FROM "Component" WHERE id = reached.id LIMIT 1
      ) AS component
    )
    SELECT "rootId", id, kind FROM reached, LATERAL (
      SELECT 'dataset' AS kind, position FROM "Dataset" WHERE id = reached.id AND NOT "builtIn"
      UNION ALL SELECT 'component', position FROM "Component" WHERE id = reached.id AND NOT "builtIn" LIMIT 1
    ) AS part WHERE id <> "rootId" ORDER BY kind DESC, position DESC`;
}

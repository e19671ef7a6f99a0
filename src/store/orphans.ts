import type { Db } from './database/database.ts';

/** Removes what was deleted, or was part of something deleted, once no scenario, version or run reads it. */
export async function deleteOrphans(db: Db): Promise<void> {
  await db.$executeRaw`
    DELETE FROM "AssumptionSet" AS s
    WHERE NOT EXISTS (SELECT FROM "ScenarioVersion" WHERE "assumptionSetId" = s.id)
      AND NOT EXISTS (SELECT FROM "Run" WHERE "assumptionSetId" = s.id)`;
  await db.$executeRaw`
    DELETE FROM "Component" AS c
    WHERE (NOT listed OR "deletedAt" IS NOT NULL)
      AND NOT EXISTS (SELECT FROM "AssumptionSet" WHERE "mortalityId" = c.id)
      AND NOT EXISTS (SELECT FROM "AssumptionSet" WHERE "fertilityId" = c.id)
      AND NOT EXISTS (SELECT FROM "AssumptionSet" WHERE "migrationId" = c.id)
      AND NOT EXISTS (SELECT FROM "Component" WHERE "blendWithId" = c.id)`;
  await db.$executeRaw`
    DELETE FROM "Dataset" AS d
    WHERE "deletedAt" IS NOT NULL
      AND NOT EXISTS (SELECT FROM "AssumptionSet" WHERE "datasetId" = d.id)
      AND NOT EXISTS (SELECT FROM "Component" WHERE "datasetId" = d.id)`;
}

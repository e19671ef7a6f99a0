import { Prisma } from '../generated/prisma/client.ts';
import type { Db } from './database/database.ts';
import type { Team } from './listing.ts';

// What needs a dataset or a component. Ids are unique among both, so nothing here asks which it is.

export interface Dependent {
  readonly id: string;
  /** Null for a run. */
  readonly name: string | null;
  readonly kind: 'scenario' | 'component' | 'run';
  readonly isVisible: boolean;
  /** How many there are in all of this kind and visibility. */
  readonly alike: number;
}

/** The team's own scenarios and components that use it now, at first or second hand. They forbid deleting it. */
export async function readUsers(db: Db, id: string, team: Team, limit: number): Promise<Dependent[]> {
  const components = await componentsReading(db, id, 1);
  const users = Prisma.sql`
    SELECT * FROM (
      ${SCENARIOS} WHERE "assumptionSetId" IN (${setsReading(id, components)})
      UNION ALL ${namedAmong(components)}
    ) AS users WHERE team IS NULL OR team = ${team}`;
  return newest(db, users, team, limit);
}

/** Everything of any team that keeps it stored, through any version and any chain of blends. */
export async function readKeepers(db: Db, id: string, team: Team, limit: number): Promise<Dependent[]> {
  const components = await componentsReading(db, id, Infinity);
  const keepers = Prisma.sql`
    WITH sets AS NOT MATERIALIZED (${setsReading(id, components)})
    ${SCENARIOS} WHERE id IN (SELECT "scenarioId" FROM "ScenarioVersion" WHERE "assumptionSetId" IN (TABLE sets))
    UNION ALL ${namedAmong(components)}
    UNION ALL SELECT 'run', id, NULL, team, shared, position FROM "Run" WHERE "assumptionSetId" IN (TABLE sets)`;
  return newest(db, keepers, team, limit);
}

const SCENARIOS = Prisma.sql`SELECT 'scenario' AS kind, id, name, team, shared, position FROM "Scenario"`;

function namedAmong(components: string[]): Prisma.Sql {
  return Prisma.sql`
    SELECT 'component', id, name, team, shared, position FROM "Component"
    WHERE id = ANY(${components}::text[]) AND listed AND "deletedAt" IS NULL`;
}

function setsReading(id: string, components: string[]): Prisma.Sql {
  return Prisma.sql`
    SELECT id FROM "AssumptionSet" WHERE "datasetId" = ${id} OR "mortalityId" = ANY(${components}::text[])
      OR "fertilityId" = ANY(${components}::text[]) OR "migrationId" = ANY(${components}::text[])`;
}

/** With `id` itself. Not one recursive query, because the planner needs to see the ids to know that they are rare. */
async function componentsReading(db: Db, id: string, maxDepth: number): Promise<string[]> {
  const levels = [[id]];
  for (let depth = 0; depth < maxDepth && levels[depth].length > 0; depth++) {
    const rows = await db.$queryRaw<{ id: string }[]>`
      SELECT id FROM "Component"
      WHERE "datasetId" = ANY(${levels[depth]}::text[]) OR "blendWithId" = ANY(${levels[depth]}::text[])`;
    levels.push(rows.map((row) => row.id));
  }
  return [...new Set(levels.flat())];
}

/** Up to `limit` of each kind and visibility: scenarios, then runs, then components, which is an order to delete them in. */
function newest(db: Db, dependents: Prisma.Sql, team: Team, limit: number): Promise<Dependent[]> {
  return db.$queryRaw`
    SELECT id, name, kind, "isVisible", alike FROM (
      SELECT *, (count(*) OVER alike)::int AS alike, row_number() OVER (alike ORDER BY position DESC) AS rank
      FROM (
        SELECT *, (team IS NULL OR team = ${team} OR shared) IS TRUE AS "isVisible" FROM (${dependents}) AS found
      ) AS judged WINDOW alike AS (PARTITION BY kind, "isVisible")
    ) AS ranked WHERE rank <= ${limit}::int ORDER BY kind DESC, rank`;
}

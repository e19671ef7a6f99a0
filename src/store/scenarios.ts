import type { Scenario, ScenarioVersion } from '../generated/prisma/client.ts';
import type { Db } from './database/database.ts';
import { type Listing, matching, searchText, type Slice, sliced, type Team, visibleTo } from './listing.ts';

export type ScenarioRow = Scenario;
export type VersionRow = ScenarioVersion;

/** What an update can change. */
export type ScenarioContent = Pick<
  Scenario,
  'name' | 'description' | 'tags' | 'assumptionSetId' | 'team' | 'shared'
>;

export interface ScenarioFilter {
  readonly search?: string | null;
  readonly tag?: string | null;
  readonly builtIn?: boolean | null;
}

export function readScenarios(db: Db, ids: string[]): Promise<ScenarioRow[]> {
  return db.scenario.findMany({ where: { id: { in: ids } } });
}

export function scenarioListing(db: Db, team: Team, filter: ScenarioFilter): Listing<ScenarioRow> {
  const where = {
    ...visibleTo(team),
    ...matching(filter.search),
    ...(filter.tag != null && { tags: { has: filter.tag } }),
    // The built-in positions are negative, and that column has an index.
    ...(filter.builtIn != null && { AND: { position: filter.builtIn ? { lt: 0 } : { gte: 0 } } }),
  };
  return {
    read: (slice) => db.scenario.findMany(sliced(where, slice)),
    count: () => db.scenario.count({ where }),
  };
}

/** Call it within a transaction. */
export async function insertScenario(
  db: Db,
  scenario: ScenarioContent & Pick<Scenario, 'id'>,
): Promise<ScenarioRow> {
  const row = await db.scenario.create({ data: { ...scenario, searchText: textOf(scenario) } });
  await db.scenarioVersion.createMany({ data: versionOf(row) });
  return row;
}

/** Keeps others from changing it until the transaction ends. False if it is no longer as it was read. */
export async function holdScenario(db: Db, { id, version, team, shared }: ScenarioRow): Promise<boolean> {
  const { count } = await db.scenario.updateMany({ where: { id, version, team, shared }, data: { version } });
  return count > 0;
}

/** Call it within a transaction that holds the scenario. */
export async function insertNextVersion(
  db: Db,
  { id, version }: ScenarioRow,
  content: ScenarioContent,
): Promise<ScenarioRow> {
  const row = await db.scenario.update({
    where: { id },
    data: { ...content, searchText: textOf(content), version: version + 1, updatedAt: new Date() },
  });
  await db.scenarioVersion.createMany({ data: versionOf(row) });
  return row;
}

/** Call it within a transaction. Returns the ids of its versions' sets: none if it was already gone. */
export async function removeScenario(db: Db, id: string): Promise<string[]> {
  // So that no version is added meanwhile.
  await db.$executeRaw`SELECT FROM "Scenario" WHERE id = ${id} FOR UPDATE`;
  const versions = await db.scenarioVersion.findMany({
    where: { scenarioId: id },
    select: { assumptionSetId: true },
  });
  await db.scenario.deleteMany({ where: { id } });
  return versions.map(({ assumptionSetId }) => assumptionSetId);
}

/** One slice, by version, for each of the scenarios. */
export function readVersions(db: Db, scenarioIds: string[], { take, before }: Slice): Promise<VersionRow[]> {
  return db.$queryRaw`
    SELECT version.* FROM unnest(${scenarioIds}::text[]) AS scenario (id), LATERAL (
      SELECT * FROM "ScenarioVersion"
      WHERE "scenarioId" = scenario.id AND (${before ?? null}::int IS NULL OR version < ${before ?? null}::int)
      ORDER BY version DESC LIMIT ${take}
    ) AS version ORDER BY version.version DESC`;
}

function textOf({ name, description, tags }: ScenarioContent): string {
  return searchText(name, description, ...tags);
}

function versionOf(row: ScenarioRow): VersionRow {
  const { id, version, name, description, tags, assumptionSetId, updatedAt } = row;
  return { scenarioId: id, version, name, description, tags, assumptionSetId, createdAt: updatedAt };
}

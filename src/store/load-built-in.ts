import { isDeepStrictEqual } from 'node:util';
import { toStoredSet } from './assumption-sets.ts';
import { type BuiltInComponent, type BuiltInScenario, readCatalogue } from './built-in/catalogue.ts';
import { readPensionSystems } from './built-in/read-pension-systems.ts';
import { type NewComponent, writeDefinition } from './components.ts';
import type { Database, Db } from './database/database.ts';
import { MIGRATION_LOCK } from './database/migrate.ts';
import { checksumOf, packData, writeContents } from './datasets.ts';
import { searchText } from './listing.ts';

/** Brings the built-in rows into line with data/. Rows that already agree are left alone. */
export async function loadBuiltIn({ prisma }: Database): Promise<void> {
  const { datasets, components, scenarios } = readCatalogue();
  await prisma.$transaction(async (db) => {
    await db.$executeRaw`SELECT pg_advisory_xact_lock(${MIGRATION_LOCK})`;
    const contents = new Map(datasets.map(({ id, data }) => [id, packData(data)]));
    const datasetRows = datasets.map(({ id, name, source }, index) => {
      return { ...builtIn(id, index), name, source, checksum: checksumOf(contents.get(id)!) };
    });
    for (const { id } of await align(db.dataset, datasetRows)) await writeContents(db, id, contents.get(id)!);
    await align(db.component, components.map(componentRow));
    await loadScenarios(db, scenarios);
    const systemRows = readPensionSystems().map(({ id, name, description, definition }, index) => {
      const described = { name, description, searchText: searchText(id, name) };
      return { ...builtIn(id, index), ...described, definition: JSON.stringify(definition) };
    });
    await align(db.pensionSystem, systemRows);
  });
}

function builtIn(id: string, index: number): { id: string; builtIn: true; position: number } {
  return { id, builtIn: true, position: -1 - index };
}

function componentRow({ id, spec, ...component }: BuiltInComponent, index: number): NewComponent {
  const definition = writeDefinition({ spec });
  return {
    ...builtIn(id, index),
    ...component,
    listed: true,
    searchText: searchText(id, component.name),
    definition,
  };
}

async function loadScenarios(db: Db, scenarios: readonly BuiltInScenario[]): Promise<void> {
  await align(
    db.assumptionSet,
    scenarios.map(({ name, description, tags, ...set }) => toStoredSet(set)),
  );
  const contents = scenarios.map(({ id, name, description, tags }) => {
    return { name, description, tags: [...tags], assumptionSetId: id };
  });
  const rows = scenarios.map(({ id, name, tags }, index) => {
    return { ...builtIn(id, index), ...contents[index], searchText: searchText(id, name, ...tags) };
  });
  const ids = (await align(db.scenario, rows)).map(({ id }) => id);
  if (ids.length === 0) return;
  await db.scenarioVersion.deleteMany({ where: { scenarioId: { in: ids } } });
  await db.scenarioVersion.createMany({
    data: contents
      .map((content) => ({ ...content, scenarioId: content.assumptionSetId, version: 1 }))
      .filter(({ scenarioId }) => ids.includes(scenarioId)),
  });
}

interface Identified {
  readonly id: string;
}

interface Table<Row> {
  findMany(args: { where: { id: { in: string[] } } }): PromiseLike<Identified[]>;
  createMany(args: { data: Row[] }): PromiseLike<unknown>;
  updateMany(args: { where: Identified; data: Row }): PromiseLike<unknown>;
}

/** Returns the rows that it had to write. */
async function align<Row extends Identified>(table: Table<NoInfer<Row>>, rows: Row[]): Promise<Row[]> {
  const found = await table.findMany({ where: { id: { in: rows.map(({ id }) => id) } } });
  const stored = new Map(found.map((row) => [row.id, row]));
  const missing = rows.filter(({ id }) => !stored.has(id));
  const changed = rows.filter((row) => {
    const present = stored.get(row.id);
    return present && !isDeepStrictEqual({ ...present, ...row }, { ...present });
  });
  if (missing.length > 0) await table.createMany({ data: missing });
  for (const row of changed) await table.updateMany({ where: { id: row.id }, data: row });
  return [...missing, ...changed];
}

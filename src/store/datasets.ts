import type { AgeTable, ObservedData } from '../engine/data/index.ts';
import type { Dataset, Prisma } from '../generated/prisma/client.ts';
import type { Db } from './database/database.ts';
import { type Listing, ownedBy, sliced, type Team, visibleTo } from './listing.ts';
import { sha256 } from './sha256.ts';
import { decodeVector, encodeVector, VECTOR_FORMAT } from './vectors.ts';

export type DatasetRow = Dataset;

/** A dataset's contents as they are stored. */
export interface PackedData {
  /** JSON: everything but the tables' values. */
  readonly manifest: string;
  /** Base64 of the tables' values, one table after another. */
  readonly values: string;
}

type Manifest = Omit<ObservedData, 'tables'> & { readonly tables: readonly Omit<AgeTable, 'values'>[] };

export function packData({ tables, ...rest }: ObservedData): PackedData {
  const all = new Float64Array(tables.reduce((count, { ages }) => count + ages.length, 0));
  let offset = 0;
  const described = tables.map(({ values, ...table }) => {
    all.set(values, offset);
    offset += table.ages.length;
    return table;
  });
  const manifest: Manifest = { ...rest, tables: described };
  return { manifest: JSON.stringify(manifest), values: encodeVector(all) };
}

export function unpackData({ manifest, values }: PackedData): ObservedData {
  const { tables, ...rest } = JSON.parse(manifest) as Manifest;
  const all = decodeVector(values);
  let offset = 0;
  return {
    ...rest,
    tables: tables.map((table) => ({
      ...table,
      values: all.subarray(offset, (offset += table.ages.length)),
    })),
  };
}

export function checksumOf({ manifest, values }: PackedData): string {
  return sha256(manifest, values);
}

export function readDatasets(db: Db, ids: string[]): Promise<DatasetRow[]> {
  return db.dataset.findMany({ where: { id: { in: ids } } });
}

export function datasetListing(db: Db, team: Team): Listing<DatasetRow> {
  const where = { ...visibleTo(team), deletedAt: null };
  return {
    read: (slice) => db.dataset.findMany(sliced(where, slice)),
    count: () => db.dataset.count({ where }),
  };
}

/** Not another team's shared one, which that team could take back. */
export function findEqualDataset(
  db: Db,
  team: Team,
  { name, source, shared }: Pick<DatasetRow, 'name' | 'source'> & { shared?: boolean },
  contents: PackedData,
): Promise<DatasetRow | null> {
  return db.dataset.findFirst({
    where: { ...ownedBy(team), deletedAt: null, name, source, shared, checksum: checksumOf(contents) },
  });
}

/** Call it within a transaction. */
export async function insertDataset(
  db: Db,
  row: Omit<Prisma.DatasetCreateManyInput, 'checksum'>,
  contents: PackedData,
): Promise<DatasetRow> {
  const dataset = await db.dataset.create({ data: { ...row, checksum: checksumOf(contents) } });
  await writeContents(db, dataset.id, contents);
  return dataset;
}

export async function writeContents(db: Db, id: string, { manifest, values }: PackedData): Promise<void> {
  await db.$executeRaw`
    INSERT INTO "DatasetContents" ("datasetId", format, manifest, "values")
    VALUES (${id}, ${VECTOR_FORMAT}, ${manifest}, decode(${values}, 'base64'))
    ON CONFLICT ("datasetId") DO UPDATE
    SET format = excluded.format, manifest = excluded.manifest, "values" = excluded."values"`;
}

/** Of all together. Reads none of them. */
export async function contentsBytes(db: Db, ids: readonly string[]): Promise<number> {
  const [{ bytes }] = await db.$queryRaw<{ bytes: number }[]>`
    SELECT coalesce(sum(octet_length(manifest) + octet_length("values")), 0)::float8 AS bytes
    FROM "DatasetContents" WHERE "datasetId" = ANY(${ids}::text[])`;
  return bytes;
}

export function readContents(db: Db, ids: readonly string[]): Promise<(PackedData & { id: string })[]> {
  return db.$queryRaw`
    SELECT "datasetId" AS id, manifest, replace(encode("values", 'base64'), chr(10), '') AS "values"
    FROM "DatasetContents" WHERE "datasetId" = ANY(${ids}::text[])`;
}

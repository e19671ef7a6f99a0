import { type Query, SetupError } from './database.ts';
import { HONOURS_SCHEMA, MIGRATION_LOCK } from './migrate.ts';

/** PostgreSQL cuts longer names short. */
const MAX_NAME_BYTES = 63;

/** SQL for a channel's name in the session's schema, because notifications go to the whole database. */
export function ownChannel(channel: string): string {
  return `'${channel}' || CASE current_schema() WHEN 'public' THEN '' ELSE '_' || md5(current_schema()) END`;
}

/**
 * The schema that is asked for, or else one on the search path. But release 0.1.0 kept its data in `public`
 * whatever was asked, so tables of that release win over starting anew.
 */
export async function chooseSchema(query: Query, asked: string | undefined): Promise<string> {
  const { rows: path } = await query('SELECT unnest(current_schemas(false)) AS name');
  const candidates = asked ? [asked] : path.map(({ name }) => name as string);
  const { rows: installed } = await query(
    `SELECT nspname AS name, obj_description(history.oid, 'pg_class') IS NOT DISTINCT FROM $1 AS honours
     FROM pg_namespace
     JOIN pg_class history ON history.relnamespace = pg_namespace.oid AND history.relname = '_prisma_migrations'
     JOIN pg_class own ON own.relnamespace = pg_namespace.oid AND own.relname = 'AssumptionSet'
     WHERE has_table_privilege(own.oid, 'SELECT')`,
    [HONOURS_SCHEMA],
  );
  const isInstalled = (schema: string, honours: boolean): boolean =>
    installed.some((row) => row.name === schema && row.honours === honours);
  return (
    candidates.find((schema) => isInstalled(schema, true)) ??
    (isInstalled('public', false) ? 'public' : (candidates.at(0) ?? 'public'))
  );
}

/** Creates the schema if it is missing, as Prisma does, and checks the rights in it. */
export async function prepareSchema(query: Query, schema: string): Promise<void> {
  if (Buffer.byteLength(schema) > MAX_NAME_BYTES) {
    throw new SetupError(`The schema of DATABASE_URL must have at most ${MAX_NAME_BYTES} bytes.`);
  }
  await query(`SELECT pg_advisory_lock(${MIGRATION_LOCK})`);
  const { rows } = await query(
    `SELECT quote_ident($1) AS name, quote_ident(current_user) AS role, oid IS NULL AS "isMissing",
       has_database_privilege(current_database(), 'CREATE') AS "mayCreate",
       has_schema_privilege(oid, 'USAGE') AND has_schema_privilege(oid, 'CREATE') AS "mayUse"
     FROM (SELECT) AS one LEFT JOIN pg_namespace ON nspname = $1`,
    [schema],
  );
  const [{ isMissing, mayCreate, mayUse }] = rows;
  const { name, role } = rows[0] as Record<string, string>;
  if (isMissing && mayCreate) await query(`CREATE SCHEMA ${name}`);
  else if (!mayUse) {
    throw new SetupError(
      isMissing
        ? `The role of DATABASE_URL may not create the schema ${name}. Have an administrator run: CREATE SCHEMA ${name} AUTHORIZATION ${role}`
        : `The role of DATABASE_URL may not create tables in the schema ${name}. Name another with ?schema=, or have an administrator run: GRANT USAGE, CREATE ON SCHEMA ${name} TO ${role}`,
    );
  }
  await query(`SELECT pg_advisory_unlock(${MIGRATION_LOCK})`);
}

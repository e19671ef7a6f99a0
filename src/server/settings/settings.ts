import { availableParallelism } from 'node:os';
import { join, resolve } from 'node:path';
import { z } from 'zod';
import type { ServiceOptions } from '../../services/service.ts';
import { SetupError } from '../../store/database/database.ts';
import { API_KEYS, type ApiKey, FLAG, MEGABYTES, ORIGINS, PUBLIC_URL, wholeNumber } from './fields.ts';

export interface JwtSettings {
  readonly issuer: string;
  readonly audience: string;
  /** A URL, a file's path, or the key set's own JSON. */
  readonly keySet: string;
  readonly teamClaim: string;
  readonly roleClaim: string;
}

export interface Settings extends ServiceOptions {
  readonly host: string;
  readonly port: number;
  /** Where users reach the service through a proxy, without a trailing slash. */
  readonly publicUrl?: string;
  readonly apiKeys: readonly ApiKey[];
  readonly jwt?: JwtSettings;
  readonly allowUnauthenticated: boolean;
  readonly corsOrigins: readonly string[];
  readonly requestsPerMinute: number;
  readonly drainSeconds: number;
  readonly logLevel: string;
  /** An address or a folder. Like the next, it is for `kohorte country` alone. */
  readonly mirror?: string;
  readonly downloadDirectory: string;
}

const LOG_LEVELS = ['debug', 'info', 'warn', 'error', 'silent'] as const;
/** Each thread takes memory of its own, and one process cannot store what many more would compute. */
const MAX_DEFAULT_THREADS = 8;

/** docs/configuration.md describes each. */
export const VARIABLES = z.object({
  HOST: z.string().default('127.0.0.1'),
  PORT: wholeNumber(0, 65_535).default(4000),
  KOHORTE_PUBLIC_URL: PUBLIC_URL.optional(),
  DATABASE_URL: z
    .string()
    .regex(/^postgres(ql)?:\/\//, 'must start with postgresql://')
    .optional(),
  KOHORTE_DATA_DIR: z.string().default('.kohorte'),
  KOHORTE_DATABASE_CONNECTIONS: wholeNumber(2, 1_000).default(10),
  KOHORTE_API_KEYS: API_KEYS.default([]),
  KOHORTE_JWT_ISSUER: z.string().optional(),
  KOHORTE_JWT_AUDIENCE: z.string().optional(),
  KOHORTE_JWT_JWKS: z.string().optional(),
  KOHORTE_JWT_TEAM_CLAIM: z.string().default('team'),
  KOHORTE_JWT_ROLE_CLAIM: z.string().default('role'),
  KOHORTE_ALLOW_UNAUTHENTICATED: FLAG.default(false),
  KOHORTE_CORS_ORIGINS: ORIGINS.default([]),
  KOHORTE_RATE_LIMIT: wholeNumber(0, 100_000_000).default(60_000),
  KOHORTE_MEMORY_CACHE_MB: MEGABYTES.prefault('48'),
  KOHORTE_STEP_CACHE_MB: MEGABYTES.prefault('256'),
  KOHORTE_FORECAST_CACHE_MB: MEGABYTES.prefault('1024'),
  KOHORTE_WORKER_THREADS: wholeNumber(0, 256).default(Math.min(MAX_DEFAULT_THREADS, availableParallelism())),
  KOHORTE_MAX_QUEUED_RUNS: wholeNumber(1, 100_000).default(100),
  KOHORTE_RUN_RETENTION_DAYS: wholeNumber(1, 36_500).optional(),
  KOHORTE_CHUNK_TIMEOUT_SECONDS: wholeNumber(2, 3_600).default(10),
  KOHORTE_DOWNLOAD_IDLE_SECONDS: wholeNumber(1, 3_600).default(60),
  KOHORTE_DRAIN_SECONDS: wholeNumber(1, 3_600).default(25),
  KOHORTE_LOG_LEVEL: z.enum(LOG_LEVELS, `must be one of ${LOG_LEVELS.join(', ')}`).default('info'),
  KOHORTE_MIRROR: z
    .string()
    .refine(
      (text) => !text.includes('://') || (/^https?:\/\/[^@?#]+$/i.test(text) && URL.canParse(text)),
      'must be a folder, or an http or https address without a password or a query',
    )
    .optional(),
  KOHORTE_DOWNLOAD_DIR: z.string().optional(),
});

type Variables = z.infer<typeof VARIABLES>;

/** An empty variable counts as unset. */
export function readSettings(environment: NodeJS.ProcessEnv = process.env): Settings {
  const given = Object.entries(environment).filter(([, value]) => value?.trim());
  const result = VARIABLES.safeParse(Object.fromEntries(given));
  if (!result.success) throw new SetupError(result.error.issues.map(describeIssue).join(' '));
  const variables = result.data;
  return {
    host: variables.HOST,
    port: variables.PORT,
    publicUrl: variables.KOHORTE_PUBLIC_URL,
    databaseUrl: variables.DATABASE_URL,
    dataDirectory: resolve(variables.KOHORTE_DATA_DIR),
    databaseConnections: variables.KOHORTE_DATABASE_CONNECTIONS,
    apiKeys: variables.KOHORTE_API_KEYS,
    jwt: jwtSettings(variables),
    allowUnauthenticated: variables.KOHORTE_ALLOW_UNAUTHENTICATED,
    corsOrigins: variables.KOHORTE_CORS_ORIGINS,
    requestsPerMinute: variables.KOHORTE_RATE_LIMIT,
    memoryCacheBytes: variables.KOHORTE_MEMORY_CACHE_MB,
    stepCacheBytes: variables.KOHORTE_STEP_CACHE_MB,
    forecastCacheBytes: variables.KOHORTE_FORECAST_CACHE_MB,
    workerThreads: variables.KOHORTE_WORKER_THREADS,
    maxQueuedRuns: variables.KOHORTE_MAX_QUEUED_RUNS,
    runRetentionDays: variables.KOHORTE_RUN_RETENTION_DAYS,
    downloadIdleSeconds: variables.KOHORTE_DOWNLOAD_IDLE_SECONDS,
    chunkTimeoutSeconds: variables.KOHORTE_CHUNK_TIMEOUT_SECONDS,
    drainSeconds: variables.KOHORTE_DRAIN_SECONDS,
    logLevel: variables.KOHORTE_LOG_LEVEL,
    mirror: variables.KOHORTE_MIRROR,
    downloadDirectory: resolve(
      variables.KOHORTE_DOWNLOAD_DIR ?? join(variables.KOHORTE_DATA_DIR, 'downloads'),
    ),
  };
}

export function needsToken({ apiKeys, jwt }: Settings): boolean {
  return apiKeys.length > 0 || jwt !== undefined;
}

function describeIssue({ path: [name, index], message }: z.core.$ZodIssue): string {
  return `${String(name)}${typeof index === 'number' ? `, entry ${index + 1},` : ''} ${message}.`;
}

function jwtSettings(variables: Variables): JwtSettings | undefined {
  const { KOHORTE_JWT_ISSUER: issuer, KOHORTE_JWT_AUDIENCE: audience, KOHORTE_JWT_JWKS: keySet } = variables;
  const { KOHORTE_JWT_TEAM_CLAIM: teamClaim, KOHORTE_JWT_ROLE_CLAIM: roleClaim } = variables;
  if (issuer && audience && keySet) return { issuer, audience, keySet, teamClaim, roleClaim };
  const names = ['KOHORTE_JWT_ISSUER', 'KOHORTE_JWT_AUDIENCE', 'KOHORTE_JWT_JWKS'] as const;
  const missing = names.filter((name) => !variables[name]);
  if (missing.length === names.length) return undefined;
  throw new SetupError(`${missing.join(' and ')} must be set as well, to check JWTs.`);
}

import { readFileSync } from 'node:fs';
import {
  createLocalJWKSet,
  createRemoteJWKSet,
  customFetch,
  errors,
  type FetchImplementation,
  type JSONWebKeySet,
  jwtVerify,
  type JWTVerifyGetKey,
} from 'jose';
import type { Logger } from 'pino';
import type { Caller } from '../../services/context.ts';
import { SetupError } from '../../store/database/database.ts';
import type { JwtSettings } from '../settings/settings.ts';
import { unauthenticated, unavailable } from './refusal.ts';

const CLOCK_TOLERANCE_SECONDS = 5;
/** jose's codes for a key set that it could not fetch or read. */
const KEY_SET_FAULTS = ['ERR_JOSE_GENERIC', 'ERR_JWKS_TIMEOUT', 'ERR_JWKS_INVALID'];
const SETTING_OF_CLAIM: Partial<Record<string, string>> = {
  iss: 'KOHORTE_JWT_ISSUER',
  aud: 'KOHORTE_JWT_AUDIENCE',
};
/** While the key set is out of reach, every request fails in the same way. */
const LOG_INTERVAL_MS = 60_000;

/** A token without the role editor is a reader's. */
export function jwtVerifier(
  settings: JwtSettings,
  logger?: Logger,
): (token: string) => Promise<Caller & { readonly expiresAt: number }> {
  const { issuer, audience, teamClaim, roleClaim } = settings;
  const keys = keySet(settings.keySet);
  const options = { issuer, audience, requiredClaims: ['exp'], clockTolerance: CLOCK_TOLERANCE_SECONDS };
  const logOutage = outageLog(logger);
  return async (token) => {
    const { payload } = await jwtVerify(token, keys, options).catch((error: Error) => {
      if (!(error instanceof errors.JOSEError) || KEY_SET_FAULTS.includes(error.code)) {
        logOutage(error);
        throw unavailable("The token issuer's key set cannot be reached. Try again shortly.");
      }
      const setting = error instanceof errors.JWTClaimValidationFailed && SETTING_OF_CLAIM[error.claim];
      throw unauthenticated(
        `The token is not valid: ${error.message}.${setting ? ` It must match ${setting}.` : ''}`,
      );
    });
    const team = teamOf(payload, teamClaim);
    return {
      id: `jwt ${team} ${payload.sub ?? ''}`,
      team,
      role: valuesOf(payload, roleClaim).includes('editor') ? 'editor' : 'reader',
      expiresAt: ((payload.exp ?? 0) + CLOCK_TOLERANCE_SECONDS) * 1000,
    };
  };
}

/**
 * A claim's values, as a list. Any dot of the name may lead into an object, or belong to a key such as a URL or a
 * client's name. A key of the whole name comes first.
 */
function valuesOf(claims: unknown, name: string): unknown[] {
  if (typeof claims !== 'object' || claims === null) return [];
  const entries: [string, unknown][] = Object.entries(claims);
  const whole = entries.find(([key]) => key === name);
  if (whole) return [whole[1]].flat();
  return entries.flatMap(([key, inner]) =>
    name.startsWith(`${key}.`) ? valuesOf(inner, name.slice(key.length + 1)) : [],
  );
}

function teamOf(claims: object, name: string): string {
  const teams = valuesOf(claims, name);
  if (teams.length > 1) {
    throw unauthenticated(
      `The token names ${teams.length} teams in its claim "${name}". KOHORTE_JWT_TEAM_CLAIM must be a claim with one.`,
    );
  }
  if (typeof teams[0] === 'string' && /^[^\0]+$/.test(teams[0])) return teams[0];
  throw unauthenticated(`The token does not name a team in its claim "${name}".`);
}

function outageLog(logger?: Logger): (error: Error) => void {
  let quietUntil = 0;
  return ({ message, cause }) => {
    if (performance.now() < quietUntil) return;
    quietUntil = performance.now() + LOG_INTERVAL_MS;
    // fetch keeps the network's fault in `cause`, which has only a code if several addresses were tried.
    const fault = cause as NodeJS.ErrnoException | undefined;
    const causes = [message, fault?.message || fault?.code].filter(Boolean);
    logger?.error({ cause: causes.join(': ') }, 'The key set of KOHORTE_JWT_JWKS cannot be read');
  };
}

/** jose's own error leaves out the status. */
const fetchKeys: FetchImplementation = async (url, options) => {
  const response = await fetch(url, options);
  if (response.status === 200) return response;
  await response.body?.cancel();
  throw new Error(`The issuer answered with status ${response.status}`);
};

function keySet(source: string): JWTVerifyGetKey {
  try {
    if (/^https?:\/\//.test(source)) {
      // A Request refuses a URL with a password now. Later, fetch would repeat the password in the log.
      return createRemoteJWKSet(new URL(new Request(source).url), { [customFetch]: fetchKeys });
    }
    const json = source.trimStart().startsWith('{') ? source : readFileSync(source, 'utf8');
    return createLocalJWKSet(JSON.parse(json) as JSONWebKeySet);
  } catch {
    throw new SetupError(
      'KOHORTE_JWT_JWKS must be the URL of a JSON Web Key Set (without a password), the path of one, or its JSON.',
    );
  }
}

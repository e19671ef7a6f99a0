import { readFileSync } from 'node:fs';
import {
  createLocalJWKSet,
  createRemoteJWKSet,
  errors,
  type JSONWebKeySet,
  jwtVerify,
  type JWTVerifyGetKey,
} from 'jose';
import type { Caller } from '../../services/context.ts';
import { SetupError } from '../../store/database/database.ts';
import type { JwtSettings } from '../settings/settings.ts';
import { unauthenticated, unavailable } from './refusal.ts';

const CLOCK_TOLERANCE_SECONDS = 5;
/** jose's codes for a key set that it could not fetch or read. */
const KEY_SET_FAULTS = ['ERR_JOSE_GENERIC', 'ERR_JWKS_TIMEOUT', 'ERR_JWKS_INVALID'];

/** A token without the role editor is a reader's. */
export function jwtVerifier(
  settings: JwtSettings,
): (token: string) => Promise<Caller & { readonly expiresAt: number }> {
  const { issuer, audience, teamClaim, roleClaim } = settings;
  const keys = keySet(settings.keySet);
  const options = { issuer, audience, requiredClaims: ['exp'], clockTolerance: CLOCK_TOLERANCE_SECONDS };
  return async (token) => {
    const { payload } = await jwtVerify(token, keys, options).catch((error: unknown) => {
      if (!(error instanceof errors.JOSEError) || KEY_SET_FAULTS.includes(error.code)) {
        throw unavailable("The token issuer's key set cannot be reached. Try again shortly.");
      }
      throw unauthenticated(`The token is not valid: ${error.message}.`);
    });
    const team = payload[teamClaim];
    if (typeof team !== 'string' || !/^[^\0]+$/.test(team)) {
      throw unauthenticated(`The token does not name a team in its claim "${teamClaim}".`);
    }
    return {
      id: `jwt ${team} ${payload.sub ?? ''}`,
      team,
      role: [payload[roleClaim]].flat().includes('editor') ? 'editor' : 'reader',
      expiresAt: ((payload.exp ?? 0) + CLOCK_TOLERANCE_SECONDS) * 1000,
    };
  };
}

function keySet(source: string): JWTVerifyGetKey {
  try {
    if (/^https?:\/\//.test(source)) return createRemoteJWKSet(new URL(source));
    const json = source.trimStart().startsWith('{') ? source : readFileSync(source, 'utf8');
    return createLocalJWKSet(JSON.parse(json) as JSONWebKeySet);
  } catch {
    throw new SetupError(
      'KOHORTE_JWT_JWKS must be the URL of a JSON Web Key Set, the path of one, or its JSON.',
    );
  }
}

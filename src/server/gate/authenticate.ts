import type { Logger } from 'pino';
import { type Caller, LOCAL_USER } from '../../services/context.ts';
import { sha256 } from '../../store/sha256.ts';
import { needsToken, type Settings } from '../settings/settings.ts';
import { unauthenticated } from './refusal.ts';

export interface Identity extends Caller {
  /** In milliseconds since 1970, for a token that expires. */
  readonly expiresAt?: number;
}

/** Takes the value of an Authorization header. */
export type Authenticate = (authorization: string | undefined) => Promise<Identity>;

export async function createAuthenticator(settings: Settings, logger?: Logger): Promise<Authenticate> {
  if (!needsToken(settings)) return () => Promise.resolve(LOCAL_USER);
  // Keys are compared by their hashes, so the time that it takes tells nothing about them.
  const keys = new Map(
    settings.apiKeys.map(({ key, team, role }, index) => [
      sha256(key),
      { id: `key ${index + 1}`, team, role },
    ]),
  );
  const verifyJwt = settings.jwt && (await import('./verify-jwt.ts')).jwtVerifier(settings.jwt, logger);
  return async (authorization) => {
    const token = /^Bearer +(\S+) *$/i.exec(authorization ?? '')?.[1];
    if (!token) throw unauthenticated('Send a token as "Authorization: Bearer TOKEN".');
    const identity = keys.get(sha256(token)) ?? (await verifyJwt?.(token));
    if (identity) return identity;
    throw unauthenticated('The token is not valid.');
  };
}

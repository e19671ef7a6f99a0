import type { IncomingHttpHeaders } from 'node:http';
import { isIPv4 } from 'node:net';
import type { Logger } from 'pino';
import { RateLimiterMemory, type RateLimiterRes } from 'rate-limiter-flexible';
import type { Caller } from '../../services/context.ts';
import { formatCount } from '../../services/limits.ts';
import { SetupError } from '../../store/database/database.ts';
import { needsToken, type Settings } from '../settings/settings.ts';
import { type Authenticate, createAuthenticator } from './authenticate.ts';
import { Refusal } from './refusal.ts';

const OPEN_UP =
  'Set KOHORTE_API_KEYS or the KOHORTE_JWT settings, or else KOHORTE_ALLOW_UNAUTHENTICATED=true.';

/** The checks before any work, the same for HTTP and WebSocket. Each throws a Refusal. */
export interface Gate {
  readonly checkSite: (headers: IncomingHttpHeaders) => void;
  readonly authenticate: Authenticate;
  readonly countRequest: (caller: Caller) => Promise<void>;
}

export async function createGate(settings: Settings, logger: Logger): Promise<Gate> {
  const isLocalOnly = !needsToken(settings) && !settings.allowUnauthenticated;
  if (isLocalOnly) checkIsLocal(settings);
  const origins = [...settings.corsOrigins];
  if (settings.publicUrl) origins.push(new URL(settings.publicUrl).origin);
  return {
    checkSite({ host = '', origin }) {
      // Otherwise a web page could point a name of its own at this machine, and read the answers.
      if (isLocalOnly && !isLocalUrl(`http://${host}`)) {
        throw new Refusal(403, 'FORBIDDEN', `Without authentication, the Host must be localhost. ${OPEN_UP}`);
      }
      if (origin === undefined || isLocalUrl(origin) || origins.includes(origin)) return;
      if (origin === `http://${host}` || origin === `https://${host}`) return;
      throw new Refusal(
        403,
        'FORBIDDEN',
        "This origin is not allowed. Behind a proxy, set KOHORTE_PUBLIC_URL to the service's address. Other sites belong in KOHORTE_CORS_ORIGINS.",
      );
    },
    authenticate: await createAuthenticator(settings, logger),
    countRequest: rateLimit(settings.requestsPerMinute),
  };
}

/** A proxy opens the service to others just as a public address does. */
function checkIsLocal({ host, publicUrl }: Settings): void {
  const refuse = (setting: string): never => {
    throw new SetupError(`${setting} is not a loopback address, and no authentication is set up. ${OPEN_UP}`);
  };
  if (!isLoopback(host)) refuse(`HOST (${host})`);
  if (publicUrl && !isLocalUrl(publicUrl)) refuse(`KOHORTE_PUBLIC_URL (${publicUrl})`);
}

function isLoopback(name: string): boolean {
  return /^(\[?::1]?|(.+\.)?localhost)$/i.test(name) || (isIPv4(name) && name.startsWith('127.'));
}

function isLocalUrl(url: string): boolean {
  return /^https?:\/\//.test(url) && URL.canParse(url) && isLoopback(new URL(url).hostname);
}

function rateLimit(requestsPerMinute: number): Gate['countRequest'] {
  if (requestsPerMinute === 0) return () => Promise.resolve();
  const limiter = new RateLimiterMemory({ points: requestsPerMinute, duration: 60 });
  return async ({ id }) => {
    await limiter.consume(id).catch(({ msBeforeNext }: RateLimiterRes) => {
      const seconds = String(Math.ceil(msBeforeNext / 1000));
      const message = `The rate limit is ${formatCount(requestsPerMinute)} requests a minute. Try again in ${seconds} s.`;
      throw new Refusal(429, 'LIMIT_EXCEEDED', message, { 'retry-after': seconds });
    });
  };
}

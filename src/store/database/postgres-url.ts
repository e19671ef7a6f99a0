import pg from 'pg';
import { SetupError } from './database.ts';

export const NOT_A_URL = 'DATABASE_URL must be a URL, with any # / ? in its password percent-encoded.';
const SEVERAL_HOSTS =
  'DATABASE_URL must name one host. For failover, name an address or a proxy that follows the primary server.';

/** What to try for each `sslmode`, in order. Even with libpq's meanings, node-postgres never tries a second. */
const SSL_MODES = new Map([
  ['disable', ['disable']],
  ['allow', ['disable', 'require']],
  ['prefer', ['require', 'disable']],
  ['require', ['require']],
  ['no-verify', ['no-verify']],
  ['verify-ca', ['verify-ca']],
  ['verify-full', ['verify-full']],
]);
/** node-postgres by itself takes these for verify-full, so someone may count on that. */
const LESS_THAN_FULL = ['allow', 'prefer', 'require', 'verify-ca'];

export interface PostgresUrl {
  /** For node-postgres. The first that connects is the one to use. */
  readonly attempts: readonly string[];
  readonly schema?: string;
  readonly warning?: string;
}

export function readPostgresUrl(url: string): PostgresUrl {
  if (namesSeveralHosts(url)) throw new SetupError(SEVERAL_HOSTS);
  const parameters = Object.fromEntries(new URLSearchParams(/\?([^#]*)/.exec(url)?.[1]));
  const { schema, sslmode, sslrootcert } = parameters as Partial<typeof parameters>;
  if (sslmode && !SSL_MODES.has(sslmode)) {
    throw new SetupError(`The sslmode of DATABASE_URL must be one of ${[...SSL_MODES.keys()].join(', ')}.`);
  }
  const inMode = (mode: string): string =>
    withParameters(url, {
      sslmode: mode,
      uselibpqcompat: String(mode !== 'no-verify'),
      ...(sslrootcert === 'system' && { sslrootcert: '' }),
    });
  const isSocket = hostOf(inMode('verify-full')).startsWith('/');
  // A public authority signs for anyone, so its signature means nothing without the host's name.
  const trustsPublicAuthorities = sslrootcert === 'system' || (sslmode === 'verify-ca' && !sslrootcert);
  const mode = isSocket ? 'disable' : trustsPublicAuthorities ? 'verify-full' : (sslmode ?? '');
  return {
    attempts: SSL_MODES.get(mode)?.map(inMode) ?? [url],
    schema: schema || undefined,
    warning: LESS_THAN_FULL.includes(mode)
      ? `With sslmode=${mode}, as in psql, nothing proves that the server is the host in DATABASE_URL. Set sslmode=verify-full to check its certificate and name.`
      : undefined,
  };
}

/** The last of a repeated parameter counts, so the rest of the URL can stay as it was written. */
export function withParameters(url: string, parameters: Record<string, string>): string {
  const [start] = url.split('#');
  return `${start}${start.includes('?') ? '&' : '?'}${new URLSearchParams(parameters).toString()}`;
}

/** An @ after the host suggests that a part of the password was taken for the host, the port or the database. */
export function mayHaveSplitPassword(url: string): boolean {
  return /\/\/[^/?#]*[/?#].*@/.test(url.replaceAll(/[?&](user|password|host|ssl\w+)=[^&]*/g, ''));
}

function namesSeveralHosts(url: string): boolean {
  return !mayHaveSplitPassword(url) && /\/\/([^/?#]*@)?[^/?#@]*,[^/?#@]*([/?#]|$)|[?&]host=[^&]*,/.test(url);
}

/** Making a client parses the URL and reads the files that it names, without connecting. */
function hostOf(url: string): string {
  try {
    return new pg.Client(url).host;
  } catch (error) {
    const { message, path } = error as NodeJS.ErrnoException;
    if (error instanceof TypeError || error instanceof URIError) throw new SetupError(NOT_A_URL);
    throw new SetupError(
      `DATABASE_URL ${path ? 'names a file that cannot be read' : 'is not valid'}: ${message}`,
    );
  }
}

import { SetupError } from './database.ts';

/** The SQLSTATE for a failed connection. */
const CONNECTION_FAILURE = '08006';

interface Fault {
  readonly code?: string;
  readonly message?: string;
  readonly severity?: string;
  /** Where Prisma keeps the server's error. */
  readonly originalCode?: string;
  readonly cause?: Fault;
  readonly meta?: { readonly driverAdapterError?: Fault };
}

/** A socket's own code would not tell whose socket it was. Prisma keeps the code of an error that it does not know. */
export function markAsConnectionFault(error: Error): Error {
  return Object.assign(error, { code: CONNECTION_FAILURE });
}

/** Judges by the error alone, so that a bug is never taken for an outage that happens to go with it. */
export function isConnectionFault(error: unknown): boolean {
  if (!error) return false;
  const { originalCode, code, severity, message, cause, meta } = error as Fault;
  return (
    /^(080|57P)..$/.test(originalCode ?? code ?? '') ||
    severity === 'FATAL' ||
    message === 'Client has encountered a connection error and is not queryable' ||
    isConnectionFault(meta?.driverAdapterError ?? cause)
  );
}

/** Where several addresses were tried, the error has only a code. */
export function reasonOf(error: unknown): string {
  const { message, code } = error as Fault;
  return message || String(code);
}

const REMEDIES: readonly (readonly [RegExp, string])[] = [
  [
    /altnames/,
    "Use the host name that is in the server's certificate, or set sslmode=verify-ca with sslrootcert.",
  ],
  [
    /self.signed certificate|unable to (get|verify)|certificate (has|is not|signature)/,
    "Set sslrootcert to the file of the authority that signed the server's valid certificate, or set sslmode=require without sslrootcert to encrypt unverified.",
  ],
  [
    /pg_hba.*(no encryption|SSL off)/,
    'If the server takes only TLS, set sslmode=verify-full or sslmode=require.',
  ],
  [/does not support SSL/, 'Turn on TLS there, or set sslmode=disable.'],
  [/password must be a string/, 'The server wants a password, and the URL has none.'],
  [/permission denied for database/, 'Grant its role CONNECT on the database.'],
];

/** One line for the attempts that failed at start. */
export function cannotConnect(errors: readonly unknown[]): SetupError {
  const reasons = [...new Set(errors.map(reasonOf))].join('; ');
  const remedy = errors.length === 1 ? REMEDIES.find(([pattern]) => pattern.test(reasons))?.[1] : undefined;
  return new SetupError(
    `Cannot connect to the PostgreSQL server of DATABASE_URL: ${reasons}.${remedy ? ` ${remedy}` : ''}`,
  );
}

const REMEDIES_BY_CODE = new Map([
  ['42501', "Connect as the role that owns Kohorte's tables, or make this role a member of it."],
  ['25006', 'Name the primary server, and a role that may write.'],
]);

/** Throws the server's refusal of a statement at start as one line, and any other error as it is. */
export function explainRefusal(error: unknown): never {
  const remedy = REMEDIES_BY_CODE.get((error as Fault).code ?? '');
  throw remedy
    ? new SetupError(`The database of DATABASE_URL refuses: ${reasonOf(error)}. ${remedy}`)
    : error;
}

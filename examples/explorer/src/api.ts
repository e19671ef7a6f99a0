import { createClient } from 'graphql-ws';
import type { TypedDocumentString } from '../generated/operations.ts';

const ENDPOINT = new URL('graphql', location.href);
const TOKEN_KEY = 'kohorte-token';

interface Reply<Data> {
  readonly data?: Data | null;
  readonly errors?: readonly { readonly message: string }[];
}

export class Unauthorized extends Error {}

export function setToken(token: string): void {
  sessionStorage.setItem(TOKEN_KEY, token);
}

function credentials(): Record<string, string> {
  const token = sessionStorage.getItem(TOKEN_KEY);
  return token ? { authorization: `Bearer ${token}` } : {};
}

export async function request<Data, Variables>(
  operation: TypedDocumentString<Data, Variables>,
  variables: Variables,
): Promise<Data> {
  const response = await fetch(ENDPOINT, {
    method: 'POST',
    headers: { 'content-type': 'application/json', ...credentials() },
    body: JSON.stringify({ query: operation.toString(), variables }),
  }).catch(() => {
    throw new Error('The server cannot be reached.');
  });
  const unreadable = { errors: [{ message: `The server answered with status ${response.status}.` }] };
  const reply = (await response.json().catch(() => unreadable)) as Reply<Data>;
  if (response.status !== 401) return dataOf(reply);
  const reason = sessionStorage.getItem(TOKEN_KEY) ? reply.errors?.[0]?.message : undefined;
  throw new Unauthorized(reason ?? 'This server needs a valid token.');
}

export async function* subscribe<Data, Variables extends Record<string, unknown>>(
  operation: TypedDocumentString<Data, Variables>,
  variables: Variables,
): AsyncGenerator<Data> {
  const client = createClient({ url: ENDPOINT.href.replace(/^http/, 'ws'), connectionParams: credentials });
  try {
    for await (const reply of client.iterate<Data>({ query: operation.toString(), variables }))
      yield dataOf(reply);
  } catch (error) {
    // graphql-ws throws a list of GraphQL errors, or the event that closed the socket.
    if (Array.isArray(error)) dataOf({ errors: error });
    throw error instanceof Error ? error : new Error('The connection to the server was lost.');
  } finally {
    await client.dispose();
  }
}

/** A mutation reports the caller's mistakes as data. */
export function throwUserErrors({ userErrors }: { userErrors: readonly { message: string }[] }): void {
  if (userErrors.length > 0) dataOf({ errors: userErrors });
}

function dataOf<Data>({ data, errors = [] }: Reply<Data>): Data {
  if (data && errors.length === 0) return data;
  throw new Error([...new Set(errors.map(({ message }) => message))].join(' '));
}

import type { FormattedExecutionResult } from 'graphql';
import { readAddress } from '../../server/address-file.ts';
import { readSettings, type Settings } from '../../server/settings/settings.ts';
import { DirectoryInUse } from '../../store/database/lock-directory.ts';
import type { ApiOptions } from './api-options.ts';
import { CommandError } from './command-error.ts';

/** Returns an operation's data, and throws its first error. */
export type Api = <Data>(query: string, variables?: Record<string, unknown>) => Promise<Data>;

type Send = (query: string, variables?: Record<string, unknown>) => Promise<FormattedExecutionResult>;

/** Reaches the API at `url`, or else in the local database: directly, or through the server that holds it. */
export async function withApi<Result>(
  { url, token }: ApiOptions,
  work: (api: Api) => Promise<Result>,
): Promise<Result> {
  const authorization = token && `Bearer ${token}`;
  if (url) return work(toApi(overHttp(url, authorization)));
  const settings = readSettings();
  const local = await inProcess(settings, authorization).catch((error: unknown) => {
    const address = error instanceof DirectoryInUse && readAddress(settings.dataDirectory);
    if (!address) throw error;
    return { send: overHttp(address, authorization), close: () => Promise.resolve() };
  });
  return work(toApi(local.send)).finally(local.close);
}

function toApi(send: Send): Api {
  return async <Data>(query: string, variables?: Record<string, unknown>) => {
    const { data, errors } = await send(query, variables);
    if (!errors) return data as Data;
    const hint =
      errors[0].extensions?.code === 'UNAUTHENTICATED' ? ' Give it as --token or KOHORTE_TOKEN.' : '';
    throw new CommandError(errors[0].message + hint);
  };
}

function overHttp(url: string, authorization?: string): Send {
  const endpoint = url.replace(/(\/graphql)?\/?$/, '/graphql');
  const headers = { 'content-type': 'application/json', ...(authorization && { authorization }) };
  return async (query, variables) => {
    try {
      const response = await fetch(endpoint, {
        method: 'POST',
        headers,
        body: JSON.stringify({ query, variables }),
      });
      return (await response.json()) as FormattedExecutionResult;
    } catch (error) {
      const { message, cause } = error as Error & { cause?: Error };
      throw new CommandError(`No answer from a Kohorte server at ${endpoint}: ${cause?.message || message}`);
    }
  };
}

async function inProcess(
  settings: Settings,
  authorization?: string,
): Promise<{ send: Send; close: () => Promise<void> }> {
  const [{ createAuthenticator }, { createLogger }, { openService }] = await Promise.all([
    import('../../server/gate/authenticate.ts'),
    import('../../server/logger.ts'),
    import('../../services/service.ts'),
  ]);
  const caller = await (
    await createAuthenticator(settings)
  )(authorization).catch(({ message }: Error) => {
    throw new CommandError(authorization ? message : 'Authentication is on. Give --token or KOHORTE_TOKEN.');
  });
  const service = await openService(settings, createLogger('error', process.stderr.fd));
  const { executor } = await import('../../server/graphql/execute.ts');
  return { send: await executor(service, caller), close: service.close };
}

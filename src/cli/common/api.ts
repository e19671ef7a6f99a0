import type { FormattedExecutionResult } from 'graphql';
import { readAddress } from '../../server/address-file.ts';
import { readSettings, type Settings } from '../../server/settings/settings.ts';
import { DirectoryInUse } from '../../store/database/lock-directory.ts';
import type { ApiOptions } from './api-options.ts';
import { CommandError } from './command-error.ts';

/** Returns an operation's data, and throws its first error. */
export type Api = <Data>(query: string, variables?: Record<string, unknown>) => Promise<Data>;

type Send = (query: string, variables?: Record<string, unknown>) => Promise<FormattedExecutionResult>;

/** Where the API was reached. */
export interface Place {
  /** The server's, without a closing slash. If none runs, the one that it would have. */
  readonly address: string;
  /** Where the command has opened the database itself, it also works the queue of runs until it ends. */
  readonly workQueue: () => Promise<void>;
}

interface Connection extends Place {
  readonly send: Send;
  readonly close: () => Promise<void>;
}

/** Reaches the API at `url`, or else in the local database: directly, or through the server that holds it. */
export async function withApi<Result>(
  { url, token }: ApiOptions,
  work: (api: Api, place: Place) => Promise<Result>,
): Promise<Result> {
  const authorization = token && `Bearer ${token}`;
  const connection = url ? overHttp(url, authorization) : await locally(readSettings(), authorization);
  return work(toApi(connection.send), connection).finally(connection.close);
}

function locally(settings: Settings, authorization?: string): Promise<Connection> {
  return inProcess(settings, authorization).catch((error: unknown) => {
    const address = error instanceof DirectoryInUse && readAddress(settings.dataDirectory);
    if (!address) throw error;
    return overHttp(address, authorization);
  });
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

function overHttp(url: string, authorization?: string): Connection {
  const address = url.replace(/(\/graphql)?\/?$/, '');
  const endpoint = `${address}/graphql`;
  const headers = { 'content-type': 'application/json', ...(authorization && { authorization }) };
  const send: Send = async (query, variables) => {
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
  return { send, address, workQueue: () => Promise.resolve(), close: () => Promise.resolve() };
}

async function inProcess(settings: Settings, authorization?: string): Promise<Connection> {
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
  const { startForecasting } = await import('../../services/forecast/forecasting.ts');
  return {
    send: await executor(service, caller),
    address: settings.publicUrl?.replace(/\/$/, '') ?? `http://localhost:${settings.port}`,
    workQueue: () => startForecasting(service),
    close: service.close,
  };
}

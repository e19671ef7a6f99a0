import { type FormattedExecutionResult, graphql } from 'graphql';
import { type Caller, createContext } from '../../services/context.ts';
import type { Service } from '../../services/service.ts';
import { formatErrors } from './format-errors.ts';
import { createSchema } from './schema.ts';

/** Runs operations without HTTP, for commands. */
export async function executor(
  service: Service,
  caller: Caller,
): Promise<(source: string, variableValues?: Record<string, unknown>) => Promise<FormattedExecutionResult>> {
  const schema = await createSchema();
  return async (source, variableValues) => {
    const contextValue = createContext(service, caller);
    const { data, errors } = await graphql({ schema, source, variableValues, contextValue });
    return { data, errors: errors && (await formatErrors(errors, contextValue)) };
  };
}

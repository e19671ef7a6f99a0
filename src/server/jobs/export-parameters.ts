import { buildSchema, type GraphQLSchema } from 'graphql';
import { invalidInput, memoize } from '../../engine/core/index.ts';
import { type ExportRequest, type Parameter, PARAMETER_TYPES } from '../../services/export/request.ts';
import { readInput } from '../../services/read-input.ts';
import { readSdl } from '../graphql/schema.ts';

const TYPE = 'ExportParameters';

/** Never served. It lends the API's input types to the parameters. */
const schema = memoize<void, GraphQLSchema>(() => {
  const fields = Object.entries(PARAMETER_TYPES).map(([name, type]) => `${name}: ${type}`);
  const sdl = `${readSdl()} enum ExportLocale { en de } input ${TYPE} { ${fields.join(' ')} }`;
  return buildSchema(sdl, { assumeValid: true, noLocation: true });
});

/** Null and an empty list count as absent. A repeated entry counts once, or its rows would be doubled. */
export function parametersFromJson(body: unknown): ExportRequest {
  const given = Object.entries(readInput<Record<string, unknown>>(schema(), TYPE, body))
    .filter(([, value]) => value !== null && !(Array.isArray(value) && value.length === 0))
    .map(([name, value]): [string, unknown] => [name, Array.isArray(value) ? distinct(value) : value]);
  return Object.fromEntries(given);
}

export function parametersFromQuery(query: Record<string, unknown>): ExportRequest {
  const entries = Object.entries(query).map(([name, given]) => {
    const values = [given as string | string[]].flat().map((text) => parse(name, text));
    return [name, values.length === 1 ? values[0] : values];
  });
  return parametersFromJson(Object.fromEntries(entries));
}

/** Names stand as they are, and an indicator without options as its kind. All else is JSON. */
function parse(name: string, text: string): unknown {
  if (!/Input|Int|Float|Boolean/.test(PARAMETER_TYPES[name as Parameter])) return text;
  if (name === 'indicator' && /^\w*$/.test(text)) return { kind: text };
  try {
    return JSON.parse(text);
  } catch (error) {
    // The type's own message suits a mistyped number better.
    if (!/^\s*[[{]/.test(text)) return text;
    throw invalidInput([name], `${name} cannot be read as JSON: ${(error as Error).message}`);
  }
}

function distinct(values: readonly unknown[]): unknown[] {
  return [...new Map(values.map((value) => [JSON.stringify(value), value])).values()];
}

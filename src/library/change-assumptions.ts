import { readFileSync } from 'node:fs';
import { buildSchema, type GraphQLSchema } from 'graphql';
import { invalidInput, memoize } from '../engine/core/index.ts';
import { specAsInput } from '../engine/models/index.ts';
import {
  type AssumptionChanges,
  type Assumptions,
  changedAssumptions,
  COMPONENT_FIELDS,
  KINDS,
} from '../engine/projection/index.ts';
import { readInput } from '../services/read-input.ts';
import { BUILT_IN_PARTS } from '../store/built-in/catalogue.ts';

/** As far above this file in dist/ as in src/. */
const SCHEMA_FILE = new URL('../../schema.graphql', import.meta.url);

const schema = memoize<void, GraphQLSchema>(() => buildSchema(readFileSync(SCHEMA_FILE, 'utf8')));

/** These choose what the server starts from. Here that is the first argument. */
const STARTING_POINTS = ['basedOn', 'basedOnVersion', 'inherit', 'datasetId'];

/**
 * Applies changes as the server applies an `AssumptionsInput`, and holds them to the same schema. `componentId`
 * and a component's `datasetId` can name what is built in.
 */
export function changeAssumptions(base: Assumptions, changes: AssumptionChanges): Assumptions {
  return changedAssumptions(base, checkedChanges(changes), BUILT_IN_PARTS);
}

export function checkedChanges(changes: AssumptionChanges): AssumptionChanges {
  const spelt = COMPONENT_FIELDS.flatMap((field) => {
    const own = changes[field];
    return own && typeof own === 'object' ? [[field, specAsInput(KINDS[field], own)] as const] : [];
  });
  const input = readInput<AssumptionChanges>(schema(), 'AssumptionsInput', {
    ...changes,
    ...Object.fromEntries(spelt),
  });
  const start = STARTING_POINTS.find((field) => field in input);
  if (start)
    throw invalidInput(
      [start],
      `${start} is for the server. Here the assumptions to change are the first argument.`,
    );
  // GraphQL's objects have no prototype, which would show in the stored specs.
  return structuredClone(input);
}

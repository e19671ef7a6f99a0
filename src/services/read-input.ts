import { coerceInputValue, type GraphQLInputType, type GraphQLSchema } from 'graphql';
import { type FieldPath, invalidInput } from '../engine/core/index.ts';
import { checkStorable } from './check-storable.ts';

const SHOWN_LENGTH = 300;

/** Holds JSON that came by another way than GraphQL to one of the schema's input types. */
export function readInput<Input>(schema: GraphQLSchema, typeName: string, value: unknown): Input {
  const type = schema.getType(typeName) as GraphQLInputType;
  const input = coerceInputValue(value, type, (path, _value, { message }) => refuseShape(path, message));
  checkStorable(input);
  return input as Input;
}

/** A parser's message may quote any amount of the input, so it is cut. */
export function refuseShape(path: FieldPath, message: string): never {
  const located = path.length > 0 ? `${path.join('.')}: ${message}` : message;
  throw invalidInput(path, located.slice(0, SHOWN_LENGTH));
}

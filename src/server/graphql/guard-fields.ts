import {
  defaultFieldResolver,
  getNamedType,
  getNullableType,
  type GraphQLField,
  type GraphQLFieldResolver,
  type GraphQLObjectType,
  type GraphQLSchema,
  isIntrospectionType,
  isListType,
  isObjectType,
} from 'graphql';
import { mostSevereFirst, UserError, type Warning } from '../../engine/core/index.ts';
import { ImportRefusal } from '../../import/questions.ts';
import { requireEditor } from '../../services/access.ts';
import { checkStorable } from '../../services/check-storable.ts';
import type { Context } from '../../services/context.ts';
import { metered } from './meter-fields.ts';

type Field = GraphQLField<unknown, Context>;
type Resolver = GraphQLFieldResolver<unknown, Context>;

/** Gives every field the behaviour that the API promises throughout, so that no resolver can forget it. */
export function guardFields(schema: GraphQLSchema): void {
  const types = Object.values(schema.getTypeMap()).filter(isObjectType);
  for (const type of types.filter((type) => !isIntrospectionType(type))) {
    for (const field of Object.values<Field>(type.getFields())) {
      if (field.subscribe) field.subscribe = withCheckedArguments(field.subscribe);
      if (field.args.length > 0) field.resolve = withCheckedArguments(field.resolve ?? defaultFieldResolver);
      if (getNamedType(field.type).name === 'Warning')
        field.resolve = bySeverity(field.resolve ?? defaultFieldResolver);
      if (type === schema.getMutationType()) field.resolve = asMutation(field);
      field.resolve = metered(field, type.name);
    }
  }
}

function bySeverity(resolve: Resolver): Resolver {
  return async (parent, args, context, info) =>
    mostSevereFirst((await resolve(parent, args, context, info)) as Warning[]);
}

function withCheckedArguments(resolve: Resolver): Resolver {
  return (parent, args, context, info) => {
    checkStorable(args);
    return resolve(parent, args, context, info);
  };
}

/** Checks the role, turns a UserError into `userErrors`, lets later fields see the change, and makes it only once. */
function asMutation({ resolve = defaultFieldResolver, type }: Field): Resolver {
  const lists = Object.values((getNamedType(type) as GraphQLObjectType).getFields())
    .filter((field) => isListType(getNullableType(field.type)))
    .map(({ name }): [string, never[]] => [name, []]);
  const carryOut: Resolver = async (parent, args, context, info) => {
    context.loaders.clear();
    try {
      requireEditor(context);
      return await resolve(parent, args, context, info);
    } catch (error) {
      if (!(error instanceof UserError)) throw error;
      const { errors, inquiry } = error instanceof ImportRefusal ? error : { errors: [error], inquiry: {} };
      return {
        ...Object.fromEntries(lists),
        ...inquiry,
        userErrors: errors.map(({ code, field, message }) => ({
          code,
          field: field.length > 0 ? field : null,
          message,
        })),
      };
    } finally {
      context.loaders.clear();
    }
  };
  return async (parent, args, context, info) => {
    const { progress, budget } = context;
    const { key } = info.path;
    if (progress.payloads.has(key)) return progress.payloads.get(key);
    // If it moved any later, the first mutation's answer would be read again after the second's change.
    if (progress.payloads.size > 0) budget.needsThread();
    progress.payloads.set(key, await carryOut(parent, args, context, info));
    return progress.payloads.get(key);
  };
}

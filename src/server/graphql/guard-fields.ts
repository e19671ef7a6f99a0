import {
  defaultFieldResolver,
  type FieldNode,
  getNamedType,
  getNullableType,
  type GraphQLField,
  type GraphQLFieldResolver,
  type GraphQLObjectType,
  type GraphQLResolveInfo,
  type GraphQLSchema,
  isListType,
  isObjectType,
} from 'graphql';
import { mostSevereFirst, UserError, type Warning } from '../../engine/core/index.ts';
import { requireEditor } from '../../services/access.ts';
import { checkStorable } from '../../services/check-storable.ts';
import type { Context } from '../../services/context.ts';
import { takeTurn } from '../../services/pace.ts';
import { measure } from './selection-size.ts';

type Field = GraphQLField<unknown, Context>;
type Resolver = GraphQLFieldResolver<unknown, Context>;

/** The types whose fields compute results. */
const COMPUTING = ['Projection', 'PensionProjection', 'PensionComparison', 'Comparison', 'Distribution'];

/** Gives every field the behaviour that the API promises throughout, so that no resolver can forget it. */
export function guardFields(schema: GraphQLSchema): void {
  const types = Object.values(schema.getTypeMap()).filter(isObjectType);
  for (const type of types.filter(({ name }) => !name.startsWith('__'))) {
    for (const field of Object.values<Field>(type.getFields())) {
      if (field.subscribe) field.subscribe = withCheckedArguments(field.subscribe);
      if (field.args.length > 0) field.resolve = withCheckedArguments(field.resolve ?? defaultFieldResolver);
      if (isComputed(type, field)) field.resolve = inTurn(field.resolve ?? defaultFieldResolver);
      if (getNamedType(field.type).name === 'Warning')
        field.resolve = bySeverity(field.resolve ?? defaultFieldResolver);
      if (isCounted(type, field)) field.resolve = withCellCount(field.resolve ?? defaultFieldResolver);
      if (type === schema.getMutationType()) field.resolve = asMutation(field);
    }
  }
}

/** A refusal must get through even when the request is overdrawn. */
function isCounted(owner: GraphQLObjectType, { name, type }: Field): boolean {
  return isListType(getNullableType(type)) && name !== 'userErrors' && owner.name !== 'UserError';
}

function isComputed(owner: GraphQLObjectType, { type }: Field): boolean {
  return COMPUTING.includes(owner.name) && isObjectType(getNamedType(type));
}

function inTurn(resolve: Resolver): Resolver {
  return async (parent, args, context, info) => {
    context.budget.spendResults(1);
    await takeTurn(context);
    context.budget.spendResults(0);
    return resolve(parent, args, context, info);
  };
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

function withCellCount(resolve: Resolver): Resolver {
  return (parent, args, context, info) => {
    // An overdrawn request fails here, before the work is done.
    context.budget.spendCells(0);
    const count = (list: unknown): unknown => {
      if (Array.isArray(list)) context.budget.spendCells(list.length * cellsPerItem(info));
      return list;
    };
    const result = resolve(parent, args, context, info);
    return result instanceof Promise ? result.then(count) : count(result);
  };
}

const itemCells = new WeakMap<readonly FieldNode[], number>();

function cellsPerItem({ fieldNodes, fragments }: GraphQLResolveInfo): number {
  if (!fieldNodes[0].selectionSet) return 1;
  const cells = itemCells.get(fieldNodes) ?? measure(fieldNodes, fragments).fields;
  itemCells.set(fieldNodes, cells);
  return cells;
}

/** Checks the role, turns a UserError into `userErrors`, and lets later fields see the change. */
function asMutation({ resolve = defaultFieldResolver, type }: Field): Resolver {
  const lists = Object.values((getNamedType(type) as GraphQLObjectType).getFields())
    .filter((field) => isListType(getNullableType(field.type)))
    .map(({ name }): [string, never[]] => [name, []]);
  return async (parent, args, context, info) => {
    context.loaders.clear();
    try {
      requireEditor(context);
      return await resolve(parent, args, context, info);
    } catch (error) {
      if (!(error instanceof UserError)) throw error;
      const { code, field, message } = error;
      return {
        ...Object.fromEntries(lists),
        userErrors: [{ code, field: field.length > 0 ? field : null, message }],
      };
    } finally {
      context.loaders.clear();
    }
  };
}

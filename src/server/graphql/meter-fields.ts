import {
  defaultFieldResolver,
  type FieldNode,
  getNamedType,
  getNullableType,
  type GraphQLField,
  type GraphQLFieldResolver,
  type GraphQLResolveInfo,
  introspectionTypes,
  isLeafType,
  isListType,
  isObjectType,
  OperationTypeNode,
  TypeNameMetaFieldDef,
} from 'graphql';
import type { Context } from '../../services/context.ts';
import { takeTurn } from '../../services/pace.ts';
import { measure } from './selection-size.ts';

type Field = GraphQLField<unknown, Context>;
type Resolver = GraphQLFieldResolver<unknown, Context>;

/** A float with all its digits, and its comma. */
const NUMBER_BYTES = 20;
/** Around a key, and the brackets of an object. */
const PUNCTUATION_BYTES = 6;
/** Enough for an id or a version under its key. */
const SMALL_BYTES = 128;

/** Makes a field wait for its turn, and charges the request for its time, its cells and its bytes. */
export function metered({ name, type, resolve: own }: Field, owner: string): Resolver {
  const resolve = own ?? defaultFieldResolver;
  const isLeaf = isLeafType(getNamedType(type));
  const isRefusal = name === 'userErrors' || owner === 'UserError';
  // The limit on cells does not hold for introspection.
  const isCounted = isListType(getNullableType(type)) && !isRefusal && !owner.startsWith('__');

  function charge(value: unknown, { budget }: Context, info: GraphQLResolveInfo): unknown {
    const bytes = String(info.path.key).length + PUNCTUATION_BYTES + (isLeaf ? bytesOf(value) : 0);
    budget.charge('answerBytes', bytes);
    if (isCounted && Array.isArray(value)) budget.charge('cells', value.length * cellsPerItem(info));
    if (!isOwed(info) || (bytes > SMALL_BYTES && !isRefusal)) budget.check();
    return value;
  }

  /** Even when it is overdrawn, the answer to a mutation must tell what was saved or refused. */
  function isOwed({ operation }: GraphQLResolveInfo): boolean {
    return operation.operation === OperationTypeNode.MUTATION && !isCounted;
  }

  // A value that lies ready costs less than a turn.
  if (isLeaf && (!own || owner.startsWith('__'))) {
    return (parent, args, context, info) => {
      const value: unknown = resolve(parent, args, context, info);
      return value instanceof Promise
        ? value.then((late) => charge(late, context, info))
        : charge(value, context, info);
    };
  }
  return async (parent, args, context, info) => {
    context.progress.isMutation = info.operation.operation === OperationTypeNode.MUTATION;
    await takeTurn(context);
    context.budget.charge('seconds', 0);
    if (!isOwed(info)) context.budget.check();
    return charge(await resolve(parent, args, context, info), context, info);
  };
}

function bytesOf(value: unknown): number {
  if (Array.isArray(value)) return value.reduce((bytes: number, item) => bytes + bytesOf(item), 2);
  if (typeof value === 'number') return NUMBER_BYTES;
  return 1 + Buffer.byteLength(JSON.stringify(value ?? null));
}

const itemCells = new WeakMap<readonly FieldNode[], number>();

function cellsPerItem({ fieldNodes, fragments }: GraphQLResolveInfo): number {
  if (!fieldNodes[0].selectionSet) return 1;
  const cells = itemCells.get(fieldNodes) ?? measure(fieldNodes, fragments).fields;
  itemCells.set(fieldNodes, cells);
  return cells;
}

// GraphQL's own fields are shared by every schema in the process, so they are metered once, and only for our requests.
const introspection = introspectionTypes
  .filter(isObjectType)
  .flatMap((type) => Object.values<Field>(type.getFields()));
for (const field of [TypeNameMetaFieldDef, ...introspection]) {
  const [plain, charged] = [field.resolve as Resolver, metered(field, '__')];
  field.resolve = (parent, args: unknown, context: Context | undefined, info) =>
    (context?.budget ? charged : plain)(parent, args, context as Context, info);
}

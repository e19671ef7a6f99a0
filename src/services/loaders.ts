import DataLoader from 'dataloader';
import type { Slice } from '../store/listing.ts';
import type { Cache, Caches } from './caches.ts';
import type { Context } from './context.ts';
import { inTurn, whenIdle } from './pace.ts';

export type Load<Value, Key = string> = (context: Context, key: Key) => Promise<Value>;

/** One value for each request, made on first use and dropped by each mutation. */
export function perRequest<Value>(create: (context: Context) => Value): (context: Context) => Value {
  return (context) => {
    if (!context.loaders.has(create)) context.loaders.set(create, create(context));
    return context.loaders.get(create) as Value;
  };
}

/** `fetch` answers the keys in their order. */
export function batchLoader<Value>(
  fetch: (context: Context, keys: string[]) => Promise<Value[]>,
): Load<Value> {
  const loader = perRequest(
    (context) =>
      new DataLoader((keys: readonly string[]) => fetch(context, [...keys]), {
        batchScheduleFn: (dispatch) => whenIdle(context, dispatch),
      }),
  );
  return (context, key) => inTurn(context, loader(context).load(key));
}

/** Null for an id that has no row. Checks no access. */
export function rowLoader<Row extends { readonly id: string }>(
  fetch: (context: Context, ids: string[]) => PromiseLike<Row[]>,
): Load<Row | null> {
  return batchLoader(async (context, ids) => {
    const rows = new Map((await fetch(context, ids)).map((row) => [row.id, row]));
    return ids.map((id) => rows.get(id) ?? null);
  });
}

/** For rows that belong to one of the keys each, which `keyOf` tells. Checks no access. */
export function groupLoader<Row>(
  keyOf: (row: Row) => string | null,
  fetch: (context: Context, keys: string[]) => Promise<Row[]>,
): Load<Row[]> {
  return batchLoader(async (context, keys) => {
    const groups = new Map(keys.map((key): [string | null, Row[]] => [key, []]));
    for (const row of await fetch(context, keys)) groups.get(keyOf(row))?.push(row);
    return [...groups.values()];
  });
}

/** A statement's rows are taken in all at once. */
const MAX_ROWS_ON_LOOP = 2_500;

/** Loads the same slice for many scenarios in one statement. */
export function sliceLoader<Row extends { readonly scenarioId: string | null }>(
  fetch: (context: Context, scenarioIds: string[], slice: Slice) => Promise<Row[]>,
): (context: Context, scenarioId: string, slice: Slice) => Promise<Row[]> {
  const loaders = perRequest(() => new Map<string, Load<Row[]>>());
  return (context, scenarioId, slice) => {
    const key = `${slice.take} ${slice.before}`;
    const load =
      loaders(context).get(key) ??
      groupLoader<Row>(
        ({ scenarioId: id }) => id,
        (_, ids) => {
          if (ids.length * slice.take > MAX_ROWS_ON_LOOP) context.budget.needsThread();
          return fetch(context, ids, slice);
        },
      );
    loaders(context).set(key, load);
    return load(context, scenarioId);
  };
}

/** For what never changes: asks a cache first, and loads each missing key once in a request. */
export function cachedLoader<Value>(
  cacheOf: (caches: Caches) => Cache<Value>,
  load: Load<Value>,
  sizeOf: (value: Value) => number = () => 1,
): Load<Value> {
  const pending = perRequest(() => new Map<string, Promise<Value>>());
  return async (context, key) => {
    const cache = cacheOf(context.service.caches);
    const known = cache.get(key) ?? pending(context).get(key);
    if (known) return inTurn(context, known);
    const loading = load(context, key);
    pending(context).set(key, loading);
    const value = await loading;
    cache.set(key, value, sizeOf(value));
    return value;
  };
}

import { LRUCache } from 'lru-cache';

/** The texts of automatic persisted queries, as Apollo wants them kept. */
export interface PersistedQueries {
  readonly get: (key: string) => Promise<string | undefined>;
  readonly set: (key: string, text: string) => Promise<void>;
  readonly delete: (key: string) => Promise<boolean>;
}

const texts = new LRUCache<string, string>({
  maxSize: 30e6,
  sizeCalculation: (text, key) => text.length + key.length,
});

/** The event loop's. A request's thread uses these too, because a query may be registered on either. */
export const persistedQueries: PersistedQueries = {
  get: (key) => Promise.resolve(texts.get(key)),
  set: (key, text) => Promise.resolve(void texts.set(key, text)),
  delete: (key) => Promise.resolve(texts.delete(key)),
};

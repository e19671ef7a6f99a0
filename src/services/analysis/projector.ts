import { randomUUID } from 'node:crypto';
import { LRUCache } from 'lru-cache';
import type { Projector } from '../../engine/analysis/index.ts';
import { canonicalJson } from '../../engine/core/index.ts';
import type { Projection } from '../../engine/population/index.ts';
import type { Assumptions } from '../../engine/projection/index.ts';
import { perRequest } from '../loaders.ts';
import { oncePer } from '../once-per.ts';
import { projectCharged } from '../projections/project.ts';

/** About 60 national projections: the mixtures of a whole family of scenarios. */
const KEPT_BYTES = 32 * 2 ** 20;

const identityOf = oncePer<object, string>(() => randomUUID());

/**
 * Projects an analysis's trials and charges them to the request. They stay out of the service's caches,
 * where they would displace results that are asked for again.
 */
export const trialProjector = perRequest((context): Projector => {
  const kept = new LRUCache<string, Projection>({ maxSize: KEPT_BYTES });
  return (assumptions) => {
    const key = keyOf(assumptions);
    const known = kept.get(key);
    if (known) return known;
    const { projection, bytes } = projectCharged(context, assumptions);
    kept.set(key, projection, { size: bytes });
    return projection;
  };
});

function keyOf({ data, mortality, fertility, migration, ...settings }: Assumptions): string {
  return canonicalJson([
    settings,
    [data, mortality, fertility, migration].map((part) => part && identityOf(part)),
  ]);
}

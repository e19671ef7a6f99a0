import { randomUUID } from 'node:crypto';
import { LRUCache } from 'lru-cache';
import type { Projector } from '../../engine/analysis/trials.ts';
import { canonicalJson } from '../../engine/core/json.ts';
import type { Projection } from '../../engine/population/projection.ts';
import type { Assumptions } from '../../engine/projection/assumptions.ts';
import { perRequest } from '../loaders.ts';
import { oncePer } from '../once-per.ts';
import { chargeFor } from '../projections/project.ts';
import { stepChain, walkSteps } from '../projections/step-chain.ts';

/** About 60 national projections: the mixtures of a whole family of scenarios. */
const KEPT_BYTES = 32 * 2 ** 20;

const NO_STEPS = { get: () => undefined, set() {}, clear() {} };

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
    const chain = stepChain(assumptions);
    const size = chargeFor(context, chain);
    const projection = chain.model.toProjection(walkSteps(chain, NO_STEPS));
    kept.set(key, projection, { size });
    return projection;
  };
});

function keyOf({ data, mortality, fertility, migration, ...settings }: Assumptions): string {
  return canonicalJson([
    settings,
    [data, mortality, fertility, migration].map((part) => part && identityOf(part)),
  ]);
}

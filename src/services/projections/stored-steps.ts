import type { Assumptions } from '../../engine/projection/assumptions.ts';
import { pruneSteps, readSteps, writeSteps } from '../../store/steps.ts';
import type { Context } from '../context.ts';
import { oncePer } from '../once-per.ts';
import type { Service } from '../service.ts';
import { chargeFor } from './project.ts';
import { stepChain, walkSteps } from './step-chain.ts';

export interface StepCounts {
  readonly stepsComputed: number;
  readonly stepsReused: number;
}

/** Pruning reads the whole table, so it waits until this share of the budget has been written. */
const PRUNE_AFTER_SHARE = 1 / 20;

const unpruned = oncePer<Service, { bytes: number }>(() => ({ bytes: 0 }));

/** Takes every step, with one read and one write, and leaves them all in the database. */
export async function storeSteps(context: Context, assumptions: Assumptions): Promise<StepCounts> {
  const { db, service } = context;
  const memory = service.caches.steps;
  const chain = stepChain(assumptions);
  chargeFor(context, chain);
  const { keys } = chain;
  const remembered = new Map(keys.map((key) => [key, memory.get(key)]));
  const stored = await readSteps(
    db,
    keys,
    keys.filter((key) => !remembered.get(key)),
  );
  const [, ...states] = walkSteps(chain, memory, (key) => remembered.get(key) ?? stored.get(key));
  const fresh = keys.map((key, index) => [key, states[index]] as const).filter(([key]) => !stored.has(key));
  await writeSteps(db, fresh);

  unpruned(service).bytes += fresh.length * chain.model.start.byteLength;
  if (unpruned(service).bytes > service.options.stepCacheBytes * PRUNE_AFTER_SHARE) {
    unpruned(service).bytes = 0;
    await pruneSteps(db, service.options.stepCacheBytes);
  }
  return { stepsComputed: fresh.length, stepsReused: stored.size };
}

import { type State, yearsFromTo } from '../../engine/core/index.ts';
import { ENGINE_VERSION, type StepModel } from '../../engine/methods/index.ts';
import { type Assumptions, stepModel, takeStep } from '../../engine/projection/index.ts';
import { sha256 } from '../../store/sha256.ts';
import { pruneSteps, readSteps, writeSteps } from '../../store/steps.ts';
import type { Cache } from '../caches.ts';
import type { Context } from '../context.ts';
import { oncePer } from '../once-per.ts';
import type { Service } from '../service.ts';
import { chargeFor } from './project.ts';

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
  const model = stepModel(assumptions);
  chargeFor(context, model, assumptions);
  const chain = stepChain(model, assumptions);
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

/** A typed array's own object, and its key and entry in the cache. */
const ENTRY_BYTES = 400;

interface StepChain {
  readonly model: StepModel;
  readonly years: readonly number[];
  /** One for each year after the base year. */
  readonly keys: readonly string[];
}

/** Each key hashes the one before and all that its step reads, so nothing ever needs invalidating. */
function stepChain(model: StepModel, assumptions: Assumptions): StepChain {
  const years = yearsFromTo(assumptions.baseYear + 1, assumptions.endYear);
  let key = sha256(`${ENGINE_VERSION} ${assumptions.method}`, model.start);
  const keys = years.map((year) => {
    const inputs = model.inputs(year);
    return (key = sha256(key, inputs.map(({ length }) => length).join(), ...inputs));
  });
  return { model, years, keys };
}

/** The states from the base year on. Computes only those that `known` lacks, and remembers all in `memory`. */
function walkSteps(
  { model, years, keys }: StepChain,
  memory: Cache<State>,
  known: (key: string) => State | undefined,
): State[] {
  const states = [model.start];
  keys.forEach((key, index) => {
    const state = known(key) ?? takeStep(model, states[index], years[index]);
    memory.set(key, state, state.byteLength + ENTRY_BYTES);
    states.push(state);
  });
  return states;
}

import type { State } from '../../engine/core/mid-year-step.ts';
import { yearsFromTo } from '../../engine/core/years.ts';
import { ENGINE_VERSION, type StepModel } from '../../engine/methods/common/method.ts';
import type { Assumptions } from '../../engine/projection/assumptions.ts';
import { stepModel, takeStep } from '../../engine/projection/project.ts';
import { sha256 } from '../../store/sha256.ts';
import type { Cache } from '../caches.ts';

/** A typed array's own object, and its key and entry in the cache. */
const ENTRY_BYTES = 400;

export interface StepChain {
  readonly model: StepModel;
  readonly years: readonly number[];
  /** One for each year after the base year. */
  readonly keys: readonly string[];
  /** The size of one year's inputs. */
  readonly rateBytes: number;
}

/** Each key hashes the one before and all that its step reads, so nothing ever needs invalidating. */
export function stepChain(assumptions: Assumptions): StepChain {
  const model = stepModel(assumptions);
  const years = yearsFromTo(assumptions.baseYear + 1, assumptions.endYear);
  let key = sha256(`${ENGINE_VERSION} ${assumptions.method}`, model.start);
  const keys = years.map((year) => {
    const inputs = model.inputs(year);
    return (key = sha256(key, inputs.map(({ length }) => length).join(), ...inputs));
  });
  const lastInputs = years.length > 0 ? model.inputs(assumptions.endYear) : [];
  const rateBytes = lastInputs.reduce((bytes, { byteLength }) => bytes + byteLength, 0);
  return { model, years, keys, rateBytes };
}

/** The states from the base year on. Computes only those that `known` lacks, and remembers all in `memory`. */
export function walkSteps(
  { model, years, keys }: StepChain,
  memory: Cache<State>,
  known: (key: string) => State | undefined = memory.get,
): State[] {
  const states = [model.start];
  keys.forEach((key, index) => {
    const state = known(key) ?? takeStep(model, states[index], years[index]);
    memory.set(key, state, state.byteLength + ENTRY_BYTES);
    states.push(state);
  });
  return states;
}

import { swissModel } from '../regional/swiss-model.ts';
import { invalidInput } from '../user-error.ts';
import { type Assumptions, checkSettings, type Method } from './assumptions.ts';
import { nationalModel } from './national-model.ts';
import type { Projection } from './projection.ts';
import type { State, StepModel } from './step-model.ts';

const MODELS: Record<Method, (assumptions: Assumptions) => StepModel> = {
  DESTATIS: nationalModel,
  LESLIE: nationalModel,
  SWISS: swissModel,
};

/** No real population comes near it, and sums and costs of this size are still finite. */
const MAX_CELL = 1e100;

export function stepModel(assumptions: Assumptions): StepModel {
  checkSettings(assumptions);
  return MODELS[assumptions.method](assumptions);
}

export function takeStep(model: StepModel, previous: State, year: number): State {
  const state = model.step(previous, year);
  for (let index = 0; index < state.length; index++) {
    // Written so that NaN fails as well.
    if (!(state[index] < MAX_CELL)) {
      throw invalidInput(
        ['adjustments'],
        `The population grows beyond all bounds in ${year}. Lower the factors or the horizon.`,
      );
    }
  }
  return state;
}

/** Projects afresh, without any step cache. */
export function project(assumptions: Assumptions): Projection {
  const model = stepModel(assumptions);
  const states = [model.start];
  for (let year = assumptions.baseYear + 1; year <= assumptions.endYear; year++) {
    states.push(takeStep(model, states[states.length - 1], year));
  }
  return model.toProjection(states);
}

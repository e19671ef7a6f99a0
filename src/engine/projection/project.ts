import { invalidInput } from '../core/errors.ts';
import type { State } from '../core/mid-year-step.ts';
import type { StepModel } from '../methods/common/method.ts';
import { nationalModel } from '../methods/national/national-model.ts';
import { swissModel } from '../methods/swiss/swiss.ts';
import type { Projection } from '../population/projection.ts';
import { type Assumptions, checkSettings, type Method } from './assumptions.ts';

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

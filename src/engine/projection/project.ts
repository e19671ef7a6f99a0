import { invalidInput, type State } from '../core/index.ts';
import { methodOf, type StepModel, type Stepper } from '../methods/index.ts';
import { type Projection, type Span, withWarnings } from '../population/index.ts';
import { assumptionWarnings } from './assumption-warnings.ts';
import { type Assumptions, checkSettings } from './assumptions.ts';
import { resultWarnings } from './result-warnings.ts';

/** No real population comes near it, and sums and costs of this size are still finite. */
const MAX_CELL = 1e100;

/** Sets the method up. Its projection also carries the warnings that hold under any method. */
export function stepModel(assumptions: Assumptions): StepModel {
  checkSettings(assumptions);
  const model = methodOf(assumptions).setUp(assumptions);
  return {
    ...model,
    toProjection(states) {
      const projection = model.toProjection(states);
      return withWarnings(projection, () => [
        ...assumptionWarnings(assumptions),
        ...resultWarnings(projection, assumptions),
      ]);
    },
  };
}

export function takeStep(model: Stepper, previous: State, year: number): State {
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

export function takeSteps(model: Stepper, { baseYear, endYear }: Span): Projection {
  const states = [model.start];
  for (let year = baseYear + 1; year <= endYear; year++)
    states.push(takeStep(model, states[states.length - 1], year));
  return model.toProjection(states);
}

/** Projects afresh, without any step cache. */
export function project(assumptions: Assumptions): Projection {
  return takeSteps(stepModel(assumptions), assumptions);
}

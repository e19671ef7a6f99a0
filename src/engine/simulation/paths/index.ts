// Random paths by the plain steps of any method.

export {
  isStochastic,
  type PathRunner,
  pathShocks,
  plainRunner,
  randomModel,
  type RandomModel,
  usesKernel,
} from './random-model.ts';

// What every method is made of.

export {
  adjusted,
  type Adjustment,
  ADJUSTMENT_TARGETS,
  type AdjustmentTarget,
  checkAdjustments,
  idleAdjustments,
  isMigration,
} from './adjustments.ts';
export {
  cappedEmigration,
  ENGINE_VERSION,
  type KernelStep,
  type MethodDefinition,
  type MethodInputs,
  type StepModel,
  type Stepper,
} from './method.ts';

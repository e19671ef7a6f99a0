import { invalidInput, memoize, type Schedule, within, yearsFromTo } from '../../core/index.ts';
import { methodOf, type StepModel } from '../../methods/index.ts';
import {
  type Component,
  FERTILITY,
  type FertilitySampler,
  fertilitySchedule,
  type Kind,
  MIGRATION,
  type MigrationSampler,
  migrationSchedule,
  mixesPersonsAndRates,
  modelOf,
  MORTALITY,
  type MortalitySampler,
  mortalitySchedule,
  pooledSamplerOf,
  randomPart,
  type Sampler,
  samplerOf,
  type Shocks,
} from '../../models/index.ts';
import type { Projection } from '../../population/index.ts';
import { type Assumptions, COMPONENT_FIELDS, KINDS, stepModel, takeSteps } from '../../projection/index.ts';

/** How each component strays from its central path. Null where one does not. */
export interface Samplers {
  readonly mortality: MortalitySampler | null;
  readonly fertility: FertilitySampler | null;
  readonly migration: MigrationSampler | null;
}

export interface RandomModel extends Samplers {
  readonly assumptions: Assumptions;
  readonly steps: StepModel;
  readonly central: Projection;
}

/** Runs one path at a time. What it returns is valid until the next is run. */
export interface PathRunner {
  readonly model: RandomModel;
  run(seed: number, path: number, lastYear: number): Projection;
}

/** Past the end year, a path is drawn further in stretches of this many years. */
const STRETCH = 128;

/** The model by which each random component strays. */
function randomRateModels(assumptions: Assumptions): ReturnType<typeof modelOf>[] {
  return COMPONENT_FIELDS.flatMap((field) => {
    const component: Component<object> | null = assumptions[field];
    const part = component && randomPart(KINDS[field], component);
    return part ? modelOf<unknown, unknown>(KINDS[field], part.spec) : [];
  });
}

/** Reads the specs alone, so that a list of scenarios fits and projects nothing. */
export function isStochastic(assumptions: Assumptions): boolean {
  return assumptions.pooledUncertainty === true || randomRateModels(assumptions).length > 0;
}

/** Whether its paths run in the kernel. Reads the specs alone, because it sizes a simulation before any fit. */
export function usesKernel(assumptions: Assumptions): boolean {
  const { pooledUncertainty, migration } = assumptions;
  if (migration && mixesPersonsAndRates(migration)) return false;
  const takesPlainSteps =
    !pooledUncertainty && randomRateModels(assumptions).some((model) => model.takesPlainSteps);
  return methodOf(assumptions).kernel !== undefined && !takesPlainSteps;
}

/** Refuses whatever would otherwise fail in the middle of a simulation. */
export function randomModel(assumptions: Assumptions): RandomModel {
  const { baseYear, endYear, mortality, fertility, migration } = assumptions;
  const steps = stepModel(assumptions);
  const central = takeSteps(steps, assumptions);
  const sampler = <Spec extends { readonly automatic?: object }, Rates, Random>(
    kind: Kind<Spec, Rates, Random>,
    component: Component<Spec>,
    schedule: (component: Component<Spec>, baseYear: number) => Schedule<Rates>,
  ): Random | null =>
    assumptions.pooledUncertainty
      ? pooledSamplerOf(kind, component, assumptions, () => schedule(component, baseYear))
      : samplerOf(kind, component, baseYear, () => schedule(component, baseYear));
  const samplers: Samplers = {
    mortality: within(['mortality'], () => sampler(MORTALITY, mortality, mortalitySchedule)),
    fertility: within(['fertility'], () => sampler(FERTILITY, fertility, fertilitySchedule)),
    migration: migration && within(['migration'], () => sampler(MIGRATION, migration, migrationSchedule)),
  };
  if (Object.values(samplers).every((sampler) => sampler === null)) {
    throw invalidInput(
      [],
      'Nothing in this scenario is random, so every path would be its projection. Give pooledUncertainty: true, or make mortality, fertility or migration automatic or give it an uncertainty.',
    );
  }
  const model = { ...samplers, assumptions, steps, central };
  const shocks = pathShocks(model, 0, 0);
  for (const field of COMPONENT_FIELDS) {
    within([field], () => yearsFromTo(baseYear, endYear).forEach((year) => shocks[field]?.(year)));
  }
  return model;
}

/** One path's shocks. They depend on the seed and the path alone, and are drawn when first read. */
export function pathShocks(model: RandomModel, seed: number, path: number): Shocks {
  const { baseYear, endYear } = model.assumptions;
  const shocksOf = <Shock>(sampler: Sampler<Shock> | null): ((year: number) => Shock) | undefined => {
    if (!sampler) return undefined;
    const drawn = memoize((lastYear: number) => sampler.drawer(lastYear)(seed, path));
    return (year) => {
      const gaps = drawn(endYear + STRETCH * Math.max(0, Math.ceil((year - endYear) / STRETCH)));
      return sampler.shock(
        gaps.map((series) => series[year - baseYear] ?? 0),
        year,
      );
    };
  };
  return {
    mortality: shocksOf(model.mortality),
    fertility: shocksOf(model.fertility),
    migration: shocksOf(model.migration),
  };
}

/** The definition of a path: any model's shocks through any method's own step. The kernel is held to it. */
export function plainRunner(model: RandomModel): PathRunner {
  const { baseYear } = model.assumptions;
  return {
    model,
    run: (seed, path, endYear) =>
      takeSteps(model.steps.under(pathShocks(model, seed, path)), { baseYear, endYear }),
  };
}

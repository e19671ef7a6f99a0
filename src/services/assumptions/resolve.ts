import { canonicalJson, type FitWindow, sum } from '../../engine/core/index.ts';
import { methodOf } from '../../engine/methods/index.ts';
import { type Component, isRandom, modelOf, type MortalitySpec } from '../../engine/models/index.ts';
import { type Assumptions, blendChain, COMPONENT_FIELDS, KINDS } from '../../engine/projection/index.ts';
import { sha256 } from '../../store/sha256.ts';
import type { Context } from '../context.ts';
import { loadData } from '../datasets/datasets.ts';
import { type ComponentDefinition, fieldOfKind, type ScenarioDefinition } from '../definitions.ts';
import { oncePer } from '../once-per.ts';

/** In steps of the simulation's kernel. A nation's step stays below it, and one with zones does not. */
const MAX_STEP_COST_ON_LOOP = 100;

const MAX_YEARS_ON_LOOP = 150;
/** Over all windows of a blend, for fits of straight lines. */
const MAX_FITTED_YEARS_ON_LOOP = 80;
/** How much longer a random model's fit takes, such as Lee and Carter's. */
const RANDOM_FIT_COST = 16;

const specHash = oncePer(({ kind, spec }: ComponentDefinition) => sha256(kind, canonicalJson(spec)));

function componentKey(definition: ComponentDefinition | null, datasetId: string): string {
  return blendChain(definition)
    .map((part) => `${specHash(part)} ${part.datasetId ?? datasetId} ${part.blend?.weight}`)
    .join(' ');
}

/** Equal for equal assumptions, saved or not, in every process. */
export function fingerprint(definition: ScenarioDefinition): string {
  const { datasetId, settings } = definition;
  const keys = COMPONENT_FIELDS.map((field) => componentKey(definition[field], datasetId));
  return sha256(canonicalJson([datasetId, settings, keys]));
}

/** Equal components are one object, so that their rates are calibrated once. */
export async function resolveComponent(
  context: Context,
  definition: ComponentDefinition,
  datasetId: string,
): Promise<Component<object>> {
  if (isSlowToFit(definition)) context.budget.needsThread();
  const cache = context.service.caches.components;
  const { spec, blend } = definition;
  const data = await loadData(context, definition.datasetId ?? datasetId);
  const other = blend && (await resolveComponent(context, blend.other, datasetId));
  const key = componentKey(definition, datasetId);
  const known = cache.get(key);
  if (known) return known;
  const component = { spec, data, ...(blend && other && { blend: { other, weight: blend.weight } }) };
  cache.set(key, component);
  return component;
}

const isSlowToFit = oncePer((definition: ComponentDefinition): boolean => {
  const parts = blendChain(definition);
  if (parts.some(({ kind, spec }) => modelOf<unknown, unknown>(KINDS[fieldOfKind(kind)], spec).isSlowToFit))
    return true;
  const costs = parts.map(
    ({ kind, spec }) =>
      fittedYears(spec) * (isRandom(KINDS[fieldOfKind(kind)], spec) ? RANDOM_FIT_COST : 1) +
      // Each target takes a search of its own.
      ((spec as MortalitySpec).lifeExpectancy?.length ?? 0),
  );
  return sum(costs) > MAX_FITTED_YEARS_ON_LOOP;
});

/** The years of every window in a spec, wherever a model keeps it. */
function fittedYears(value: unknown): number {
  if (typeof value !== 'object' || value === null) return 0;
  const { fromYear, toYear } = value as Partial<FitWindow>;
  return fromYear && toYear ? toYear - fromYear + 1 : sum(Object.values(value).map(fittedYears));
}

/** Loads the data, giving what the engine projects. */
export async function resolveAssumptions(
  context: Context,
  definition: ScenarioDefinition,
): Promise<Assumptions> {
  const { datasetId, settings } = definition;
  const [data, mortality, fertility, migration] = await Promise.all([
    loadData(context, datasetId),
    resolveComponent(context, definition.mortality, datasetId),
    resolveComponent(context, definition.fertility, datasetId),
    definition.migration && resolveComponent(context, definition.migration, datasetId),
  ]);
  const assumptions = { ...settings, data, mortality, fertility, migration };
  // Pooled uncertainty reads the history as an automatic model does.
  const isSlow = settings.endYear - settings.baseYear > MAX_YEARS_ON_LOOP || settings.pooledUncertainty;
  if (isSlow || methodOf(settings).stepCost(assumptions) > MAX_STEP_COST_ON_LOOP)
    context.budget.needsThread();
  return assumptions;
}

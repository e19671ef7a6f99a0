import { overridden } from '../../engine/core/index.ts';
import { methodOf } from '../../engine/methods/index.ts';
import { fitOptions, type MortalitySpec, specAsInput } from '../../engine/models/index.ts';
import { KINDS, statedSettings } from '../../engine/projection/index.ts';
import type { Context } from '../context.ts';
import {
  type ComponentDefinition,
  datasetIdsOf,
  fieldOfKind,
  type ScenarioDefinition,
} from '../definitions.ts';
import { components, datasets, scenarios } from '../lookups.ts';
import type { AssumptionsInput } from './compose.ts';

/** The scenario through which the caller came to the assumptions. */
export type Origin = Pick<AssumptionsInput, 'basedOn' | 'basedOnVersion'>;

/**
 * An input that gives these very assumptions, whatever it is applied to. It names `origin` only where the caller
 * could not use their datasets without it.
 */
export async function asInput(
  context: Context,
  definition: ScenarioDefinition,
  origin: Origin,
): Promise<object> {
  const { datasetId, settings, mortality, fertility, migration } = definition;
  const visible = await Promise.all(datasetIdsOf(definition).map((id) => datasets.find(context, id)));
  const needsOrigin =
    visible.includes(null) && origin.basedOn != null && (await scenarios.find(context, origin.basedOn));
  const staysClosedUnasked = settings.closedByDefault && !methodOf(settings).takesObservedFlows;
  return {
    ...(needsOrigin && overridden({}, origin)),
    inherit: false,
    datasetId,
    ...statedSettings(settings),
    mortality: await componentInput(context, mortality),
    fertility: await componentInput(context, fertility),
    ...(!staysClosedUnasked && { migration: migration && (await componentInput(context, migration)) }),
  };
}

async function componentInput(
  context: Context,
  { id, kind, spec, datasetId, blend }: ComponentDefinition,
): Promise<object> {
  const field = fieldOfKind(kind);
  // Naming a built-in component as well keeps its description and sources when the input is saved.
  const isBuiltIn = id !== undefined && (await components.follow(context, id)).builtIn;
  return {
    ...(isBuiltIn && { componentId: id }),
    datasetId,
    ...withoutIdleOptions(specAsInput(KINDS[field], spec)),
    ...(blend && { blend: { weight: blend.weight, [field]: await componentInput(context, blend.other) } }),
  };
}

/** Options may be left over from a fit that was replaced. As a change, they would be refused. */
function withoutIdleOptions(input: MortalitySpec): object {
  const { leeCarterOptions, ...others } = input;
  return fitOptions(input) ? input : others;
}

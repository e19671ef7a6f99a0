import type { AssumptionsResolvers } from '../generated/graphql.ts';
import { asInput, type Origin } from '../services/assumptions/as-input.ts';
import { type AssumptionSetRow, loadAssumptionSet, loadDefinition } from '../services/assumptions/load.ts';
import type { Context } from '../services/context.ts';
import { components, datasets } from '../services/lookups.ts';
import type { AssumptionsParent, ComponentParent } from './parents.ts';

/** A resolver that reads from the parent's set of assumptions. */
function fromSet<Value>(
  read: (set: AssumptionSetRow, context: Context) => Value,
): (parent: AssumptionsParent, args: unknown, context: Context) => Promise<Awaited<Value>> {
  return async ({ assumptionSetId }, _, context): Promise<Awaited<Value>> =>
    await read(await loadAssumptionSet(context, assumptionSetId), context);
}

async function componentOf(set: AssumptionSetRow, id: string, context: Context): Promise<ComponentParent> {
  return { ...(await components.follow(context, id)), scenarioDatasetId: set.datasetId };
}

/** A scenario has these too. */
export const assumptionFields = {
  dataset: fromSet((set, context) => datasets.follow(context, set.datasetId)),
  baseYear: fromSet((set) => set.settings.baseYear),
  endYear: fromSet((set) => set.settings.endYear),
  method: fromSet((set) => set.settings.method),
  adjustments: fromSet((set) => set.settings.adjustments),
  mortality: fromSet((set, context) => componentOf(set, set.mortalityId, context)),
  fertility: fromSet((set, context) => componentOf(set, set.fertilityId, context)),
  migration: fromSet((set, context) =>
    set.migrationId === null ? null : componentOf(set, set.migrationId, context),
  ),
  pooledUncertainty: fromSet(({ settings }) => settings.pooledUncertainty ?? false),
  byZone: fromSet(({ settings }) => settings.byZone ?? false),
  zoneMoves: fromSet(({ settings }) => settings.zoneMoves ?? []),
  zonePlans: fromSet(({ settings }) => settings.zonePlans ?? []),
  regionalHistory: fromSet(({ settings }) => settings.regionalHistory),
  regionalFactors: fromSet(({ settings }) => settings.regionalFactors ?? []),
  regionalKeys: fromSet(({ settings }) => settings.regionalKeys ?? []),
  internalMoves: fromSet(({ settings }) => settings.internalMoves),
  holdToCanton: fromSet(({ settings }) => settings.holdToCanton ?? false),
  intercantonalMoves: fromSet(({ settings }) => settings.intercantonalMoves ?? 'RATES'),
  asInput: async (parent, _, context) =>
    asInput(context, await loadDefinition(context, parent.assumptionSetId), originOf(parent)),
} satisfies AssumptionsResolvers;

function originOf(parent: AssumptionsParent): Origin {
  if (!('scenarioId' in parent)) return { basedOn: parent.id, basedOnVersion: parent.version };
  const { scenarioId } = parent;
  if (scenarioId === null) return {};
  return {
    basedOn: scenarioId,
    basedOnVersion: 'scenarioVersion' in parent ? parent.scenarioVersion : parent.version,
  };
}

export const assumptionsResolvers: AssumptionsResolvers = assumptionFields;

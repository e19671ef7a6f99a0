import type { AssumptionsResolvers, Resolvers } from '../generated/graphql.ts';
import { type AssumptionSetRow, components, loadAssumptionSet } from '../services/assumptions/load.ts';
import type { Context } from '../services/context.ts';
import { datasets } from '../services/datasets.ts';

/** A scenario, a version or a run. */
export interface AssumptionsParent {
  readonly assumptionSetId: string;
}

/** A resolver that reads from the parent's set of assumptions. */
export function fromSet<Value>(
  read: (set: AssumptionSetRow, context: Context) => Value,
): (parent: AssumptionsParent, args: unknown, context: Context) => Promise<Awaited<Value>> {
  return async ({ assumptionSetId }, _, context): Promise<Awaited<Value>> =>
    await read(await loadAssumptionSet(context, assumptionSetId), context);
}

/** A scenario has these too. */
export const assumptionFields = {
  dataset: fromSet((set, context) => datasets.follow(context, set.datasetId)),
  baseYear: fromSet((set) => set.settings.baseYear),
  endYear: fromSet((set) => set.settings.endYear),
  method: fromSet((set) => set.settings.method),
  adjustments: fromSet((set) => set.settings.adjustments),
  mortality: fromSet((set, context) => components.follow(context, set.mortalityId)),
  fertility: fromSet((set, context) => components.follow(context, set.fertilityId)),
  migration: fromSet((set, context) =>
    set.migrationId === null ? null : components.follow(context, set.migrationId),
  ),
} satisfies AssumptionsResolvers;

export const resolvers: Resolvers = { Assumptions: assumptionFields };

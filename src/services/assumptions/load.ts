import { type AssumptionSetRow, readAssumptionSets } from '../../store/assumption-sets.ts';
import { readDefinition } from '../../store/components.ts';
import { throwNotFound } from '../access.ts';
import type { Context } from '../context.ts';
import type { ComponentDefinition, ScenarioDefinition } from '../definitions.ts';
import { cachedLoader, type Load, rowLoader } from '../loaders.ts';
import { components } from '../lookups.ts';

export type { AssumptionSetRow };

const loadSetRow = rowLoader(({ db }, ids) => readAssumptionSets(db, ids));

// None of these checks access: their ids come from a scenario, version or run that the caller can see.

export const loadAssumptionSet = cachedLoader<AssumptionSetRow>(
  (caches) => caches.assumptionSets,
  async (context, id) => (await loadSetRow(context, id)) ?? throwNotFound('set of assumptions', id, []),
);

export const loadComponentDefinition: Load<ComponentDefinition> = cachedLoader(
  (caches) => caches.definitions,
  async (context, id): Promise<ComponentDefinition> => {
    const row = await components.follow(context, id);
    const { spec, blendWeight: weight = 0 } = readDefinition(row);
    const other = row.blendWithId && (await loadComponentDefinition(context, row.blendWithId));
    return { id, kind: row.kind, spec, datasetId: row.datasetId, blend: other ? { other, weight } : null };
  },
);

export async function loadDefinition(context: Context, assumptionSetId: string): Promise<ScenarioDefinition> {
  const set = await loadAssumptionSet(context, assumptionSetId);
  const [mortality, fertility, migration] = await Promise.all([
    loadComponentDefinition(context, set.mortalityId),
    loadComponentDefinition(context, set.fertilityId),
    set.migrationId === null ? null : loadComponentDefinition(context, set.migrationId),
  ]);
  return { id: set.id, datasetId: set.datasetId, settings: set.settings, mortality, fertility, migration };
}

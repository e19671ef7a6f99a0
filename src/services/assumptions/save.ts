import { randomUUID } from 'node:crypto';
import { blendChain } from '../../engine/projection/index.ts';
import { type AssumptionSetRow, insertAssumptionSet } from '../../store/assumption-sets.ts';
import { insertComponents, type NewComponent, writeDefinition } from '../../store/components.ts';
import { searchText } from '../../store/listing.ts';
import type { Context } from '../context.ts';
import { type ComponentDefinition, type ScenarioDefinition } from '../definitions.ts';
import type { Prepared } from '../idempotency.ts';
import { components } from '../lookups.ts';

const CHANGED = ' (changed)';

export interface ComponentLabels {
  readonly name: string;
  readonly description?: string | null;
  readonly shared?: boolean | null;
}

/** The rows that an unsaved component needs: its own first, then those of unsaved ones that it is blended with. */
export async function componentRows(
  context: Context,
  definition: ComponentDefinition,
  labels?: ComponentLabels,
): Promise<NewComponent[]> {
  const { kind, spec, datasetId, blend } = definition;
  const others = blend && !blend.other.id ? await componentRows(context, blend.other) : [];
  const { name, description, shared } = labels ?? { name: await inlineName(context, definition) };
  const row: NewComponent = {
    id: randomUUID(),
    team: context.caller.team,
    shared: shared ?? false,
    listed: labels !== undefined,
    kind,
    name,
    description,
    searchText: searchText(name, description),
    datasetId,
    definition: writeDefinition({ spec, blendWeight: blend?.weight }),
    blendWithId: blend && (blend.other.id ?? others[0].id),
  };
  return [row, ...others];
}

export async function inlineName(context: Context, definition: ComponentDefinition): Promise<string> {
  const base = definition.derivedFromId && (await components.follow(context, definition.derivedFromId));
  if (base) return base.name.endsWith(CHANGED) ? base.name : base.name + CHANGED;
  const fields = blendChain(definition).length > 1 ? ['blend'] : Object.keys(definition.spec);
  const origin = fields.every((field) => field === 'observed') ? "The dataset's own" : 'Custom';
  return `${origin} ${definition.kind.toLowerCase()}`;
}

/** Components that were given inline are saved with the set, unlisted. */
export async function prepareAssumptionSet(
  context: Context,
  definition: ScenarioDefinition,
): Promise<Prepared<AssumptionSetRow>> {
  const inline: NewComponent[] = [];
  const idOf = async (part: ComponentDefinition): Promise<string> => {
    if (part.id) return part.id;
    const rows = await componentRows(context, part);
    // A backup is restored in the order of saving, so a blend comes after its other component.
    inline.push(...rows.toReversed());
    return rows[0].id;
  };
  const set: AssumptionSetRow = {
    id: randomUUID(),
    datasetId: definition.datasetId,
    settings: definition.settings,
    mortalityId: await idOf(definition.mortality),
    fertilityId: await idOf(definition.fertility),
    migrationId: definition.migration && (await idOf(definition.migration)),
  };
  return {
    id: set.id,
    async write(db) {
      await insertComponents(db, inline);
      await insertAssumptionSet(db, set);
      context.service.caches.assumptionSets.set(set.id, set);
      return set;
    },
  };
}

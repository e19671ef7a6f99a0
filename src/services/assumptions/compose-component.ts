import { checkNumber, FRACTION } from '../../engine/core/checks.ts';
import { invalidInput, UserError, within } from '../../engine/core/errors.ts';
import {
  type FertilityOverrides,
  fertilityReadsDataset,
  overrideFertility,
} from '../../engine/models/fertility/fertility.ts';
import {
  type MigrationOverrides,
  migrationReadsDataset,
  overrideMigration,
} from '../../engine/models/migration/migration.ts';
import {
  type MortalityOverrides,
  mortalityReadsDataset,
  overrideMortality,
} from '../../engine/models/mortality/mortality.ts';
import type { ComponentKind } from '../../store/components.ts';
import type { Context } from '../context.ts';
import { blendChain, type ComponentDefinition } from '../definitions.ts';
import { LIMITS } from '../limits.ts';
import { components } from '../lookups.ts';
import { loadComponentDefinition } from './load.ts';

export interface ComponentInput {
  readonly componentId?: string | null;
  readonly blend?: { readonly componentId: string; readonly weight: number } | null;
}

export interface ComponentInputs {
  readonly mortality?: (ComponentInput & MortalityOverrides) | null;
  readonly fertility?: (ComponentInput & FertilityOverrides) | null;
  readonly migration?: (ComponentInput & MigrationOverrides) | null;
}

interface Rules {
  readonly override: (spec: object, overrides: object) => object;
  readonly readsDataset: (overrides: object) => boolean;
}

const RULES: Record<ComponentKind, Rules> = {
  MORTALITY: { override: overrideMortality, readsDataset: mortalityReadsDataset },
  FERTILITY: { override: overrideFertility, readsDataset: fertilityReadsDataset },
  MIGRATION: { override: overrideMigration, readsDataset: migrationReadsDataset },
};

export interface Composed {
  /** What the changes were applied to, if anything. */
  readonly base: ComponentDefinition | null;
  /** `base` itself where nothing changed. */
  readonly definition: ComponentDefinition;
}

/**
 * Applies the input to its `componentId`, or else to `inherited`. The result reads the same dataset as
 * its base, unless the changes name years: those are years of the scenario's dataset.
 */
export async function composeComponent(
  context: Context,
  kind: ComponentKind,
  { componentId, blend, ...overrides }: ComponentInput,
  inherited: ComponentDefinition | null,
): Promise<Composed> {
  const named = (id: string): Promise<ComponentDefinition> => namedComponent(context, kind, id, inherited);
  const base = componentId == null ? inherited : await named(componentId);
  if (base && blend === undefined && Object.keys(overrides).length === 0) return { base, definition: base };
  const { override, readsDataset } = RULES[kind];
  const definition: ComponentDefinition = {
    kind,
    spec: override(base?.spec ?? {}, overrides),
    datasetId: readsDataset(overrides) ? null : (base?.datasetId ?? null),
    blend:
      blend === undefined
        ? (base?.blend ?? null)
        : blend && (await within(['blend'], () => blendOf(blend, named))),
    derivedFromId: base?.id,
  };
  return { base, definition };
}

async function namedComponent(
  context: Context,
  kind: ComponentKind,
  id: string,
  inherited: ComponentDefinition | null,
): Promise<ComponentDefinition> {
  // A form that was filled from a shared scenario sends that scenario's own ids back.
  const part = blendChain(inherited).find((definition) => definition.id === id);
  if (part) return part;
  const row = await components.require(context, id, ['componentId']);
  if (row.kind === kind) return loadComponentDefinition(context, id);
  throw invalidInput(
    ['componentId'],
    `componentId names a ${row.kind} component, but a ${kind} one is needed.`,
  );
}

async function blendOf(
  { componentId, weight }: NonNullable<ComponentInput['blend']>,
  named: (id: string) => Promise<ComponentDefinition>,
): Promise<ComponentDefinition['blend']> {
  checkNumber(['weight'], weight, FRACTION);
  const other = await named(componentId);
  if (blendChain(other).length <= LIMITS.blendDepth) return { other, weight };
  const message = `Blends of blends can be nested up to the limit of ${LIMITS.blendDepth}.`;
  throw new UserError('LIMIT_EXCEEDED', ['componentId'], message);
}

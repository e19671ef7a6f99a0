import {
  checkNumber,
  FRACTION,
  invalidInput,
  overridden,
  type Overrides,
  UserError,
  within,
} from '../core/index.ts';
import type { ObservedData } from '../data/index.ts';
import { methodOf } from '../methods/index.ts';
import {
  changeSpec,
  type Component,
  type FertilityOverrides,
  isSet,
  type Kind,
  type MigrationOverrides,
  type MigrationSpec,
  type MortalityOverrides,
  namesYears,
} from '../models/index.ts';
import {
  type Assumptions,
  COMPONENT_FIELDS,
  type ComponentField,
  KINDS,
  overrideSettings,
  type Settings,
  type StatedSettings,
} from './assumptions.ts';
import { blendChain, type Held, type Keeper } from './held-components.ts';
import { scaledToPlace, withPlaceNoted } from './place-size.ts';

export const MAX_BLEND_DEPTH = 10;

/** What changes to any kind of component can say besides the fields of its spec. Null removes a blend. */
export interface ComponentChanges {
  /** The component to start from, instead of the inherited one. */
  readonly componentId?: string | null;
  /** The dataset that it reads. Null is the scenario's. */
  readonly datasetId?: string | null;
  readonly blend?: BlendChanges | null;
}

/** The other component is a named one, one given inline under its kind, or a named one with changes. */
export interface BlendChanges extends ChangesByKind {
  readonly componentId?: string | null;
  readonly weight: number;
}

/** Changes as they arrive, whose specs' fields are still to be checked. */
export type ChangesByKind = {
  readonly [Field in ComponentField]?: (ComponentChanges & Readonly<Record<string, unknown>>) | null;
};

export interface GivenChanges extends Overrides<StatedSettings>, ChangesByKind {}

/** The same with every field's type, for programs that write changes themselves. */
export interface AssumptionChanges extends Overrides<StatedSettings> {
  readonly mortality?: ComponentChanges & MortalityOverrides;
  readonly fertility?: ComponentChanges & FertilityOverrides;
  /** Null closes the population. */
  readonly migration?: (ComponentChanges & MigrationOverrides) | null;
}

export interface HeldAssumptions<C> {
  readonly settings: Settings;
  readonly mortality: C;
  readonly fertility: C;
  readonly migration: C | null;
}

/** The one meaning of a change, for the server, the solver and the package. A new scenario has only settings. */
export function applyChanges<C extends Held<C>>(
  base: Partial<HeldAssumptions<C>> & { readonly settings: Settings },
  { mortality, fertility, migration, ...ofSettings }: GivenChanges | AssumptionChanges,
  keeper: Keeper<C>,
): HeldAssumptions<C> {
  const { closedByDefault, ...settings } = overrideSettings(base.settings, ofSettings);
  const change = (field: ComponentField, inherited: C | null | undefined, changes?: object | null): C =>
    within([field], () =>
      changeComponent(field, inherited ?? null, changes ?? {}, keeper, settings.baseYear),
    );
  const rates = {
    mortality: change('mortality', base.mortality, mortality),
    fertility: change('fertility', base.fertility, fertility),
  };
  if (migration === null)
    return { ...rates, settings: { ...settings, closedByDefault: false }, migration: null };
  if (base.migration)
    return { ...rates, settings, migration: change('migration', base.migration, migration) };

  const isNew = base.migration === undefined;
  const spec = firstFlows(migration ?? {}, isNew && methodOf(settings).takesObservedFlows === true);
  if (spec)
    return {
      ...rates,
      settings,
      migration: change('migration', keeper.derive('migration', null, { spec }), migration),
    };
  return {
    ...rates,
    settings: overridden<Settings>(settings, { closedByDefault: isNew || closedByDefault }),
    migration: null,
  };
}

/** What changes start from where no migration is inherited. Null if they leave the population closed. */
function firstFlows(
  { blend, uncertainty, ...others }: ComponentChanges & { readonly uncertainty?: unknown },
  takesObservedFlows: boolean,
): MigrationSpec | null {
  // A component that is spelt out with its dataset stands by itself.
  if (others.datasetId !== undefined) return {};
  if (takesObservedFlows) return { observed: true };
  if (Object.values(others).some(isSet)) return {};
  return (blend ?? uncertainty) ? { baseFlow: 0 } : null;
}

/**
 * Applies the changes to their `componentId`, or else to `inherited`, and returns that very component if they say
 * nothing. In a blend they change this side alone. The result reads the same dataset as its base, unless the
 * changes name years: those are years of the scenario's dataset.
 */
export function changeComponent<C extends Held<C>>(
  field: ComponentField,
  inherited: C | null,
  { componentId, datasetId, blend, ...changes }: ComponentChanges,
  keeper: Keeper<C>,
  baseYear?: number,
): C {
  const hasPlace = field === 'migration' && baseYear !== undefined;
  const start = componentId == null ? inherited : keeper.named(field, componentId);
  const base = start && hasPlace ? scaledToPlace(start, keeper, baseYear) : start;
  if (base && [datasetId, blend, ...Object.values(changes)].every((value) => value === undefined))
    return base;

  const kind: Kind = KINDS[field];
  const changed = keeper.derive(field, base, {
    spec: changeSpec(kind, base?.spec ?? {}, changes),
    datasetId: datasetId === undefined && namesYears(kind, changes) ? null : datasetId,
    blend:
      blend === undefined
        ? base?.blend
        : blend && within(['blend'], () => blendOf(field, blend, keeper, baseYear)),
  });
  const givesBaseFlow = (changes as MigrationOverrides).baseFlow != null;
  return hasPlace && givesBaseFlow ? withPlaceNoted(changed, keeper, baseYear) : changed;
}

function blendOf<C extends Held<C>>(
  field: ComponentField,
  blend: BlendChanges,
  keeper: Keeper<C>,
  baseYear?: number,
): Held<C>['blend'] {
  const { componentId, weight, [field]: inline } = blend;
  checkNumber(['weight'], weight, FRACTION);
  const stray = COMPONENT_FIELDS.find((other) => other !== field && blend[other]);
  if (stray) throw invalidInput([stray], `This blend is one of ${field}, so it cannot hold ${stray}.`);
  if (componentId == null && !inline)
    throw invalidInput(['componentId'], `A blend needs componentId or ${field}.`);
  const named = componentId == null ? null : keeper.named(field, componentId);
  const other = within([field], () => changeComponent(field, named, inline ?? {}, keeper, baseYear));
  if (blendChain(other).length <= MAX_BLEND_DEPTH) return { other, weight };
  throw blendTooDeep();
}

export function blendTooDeep(): UserError {
  return new UserError(
    'LIMIT_EXCEEDED',
    ['componentId'],
    `Blends of blends can be nested up to the limit of ${MAX_BLEND_DEPTH}.`,
  );
}

/** Where the engine's own components find what changes name by id. */
export interface NamedParts {
  readonly component: (field: ComponentField, id: string) => Component<object>;
  readonly dataset: (id: string) => ObservedData;
}

/**
 * `applyChanges` on the engine's own components. An untouched one keeps its identity, and so its resolved rates.
 * Without `named`, the changes can name nothing, and the components count as made for this place.
 */
export function changedAssumptions(
  base: Assumptions,
  changes: AssumptionChanges,
  named?: NamedParts,
): Assumptions {
  const { data, mortality, fertility, migration, ...settings } = base;
  const lookUp = (field: string): NamedParts => {
    if (named) return named;
    throw invalidInput([field], `${field} cannot be looked up here.`);
  };
  const changed = applyChanges<Component<object>>({ settings, mortality, fertility, migration }, changes, {
    data,
    named: (field, id) => lookUp('componentId').component(field, id),
    homeOf: (component) =>
      named && component.data !== data ? { data: component.data, isPresumed: true } : undefined,
    derive: (_, from, { spec, blend, datasetId }) => ({
      spec,
      data:
        typeof datasetId === 'string'
          ? lookUp('datasetId').dataset(datasetId)
          : (datasetId === undefined && from?.data) || data,
      ...(blend && { blend }),
    }),
  });
  return {
    ...changed.settings,
    data,
    mortality: changed.mortality,
    fertility: changed.fertility,
    migration: changed.migration,
  };
}

import { checkNumber, FRACTION, invalidInput, type Overrides, UserError, within } from '../core/index.ts';
import { differInSize, type ObservedData, populationSize } from '../data/index.ts';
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

/** A component in either form: the engine's has its data, and the server's the ids of what is saved. */
export interface Held<Self> {
  readonly spec: object;
  readonly blend?: { readonly other: Self; readonly weight: number } | null;
}

/** How `applyChanges` finds and makes components, in whichever form the caller keeps them. */
export interface Keeper<C> {
  readonly named: (field: ComponentField, componentId: string) => C;
  /** Makes a changed component. A `datasetId` that is undefined keeps the dataset of `base`. */
  readonly derive: (
    field: ComponentField,
    base: C | null,
    parts: Held<C> & Pick<ComponentChanges, 'datasetId'>,
  ) => C;
  /** The scenario's data. Absent where a component is made by itself. */
  readonly data?: ObservedData;
  /** The data of the place that a component was made for, if that is another than the scenario's. */
  readonly homeOf: (component: C) => ObservedData | undefined;
}

export interface HeldAssumptions<C> {
  readonly settings: Settings;
  readonly mortality: C;
  readonly fertility: C;
  readonly migration: C | null;
}

/**
 * Applies changes, alike for the server, the solver and the package. For a new scenario, `base` has only
 * settings.
 */
export function applyChanges<C extends Held<C>>(
  base: Partial<HeldAssumptions<C>> & { readonly settings: Settings },
  { mortality, fertility, migration, ...ofSettings }: GivenChanges | AssumptionChanges,
  keeper: Keeper<C>,
): HeldAssumptions<C> {
  const { closedByDefault: wasByDefault, ...settings } = overrideSettings(base.settings, ofSettings);
  const change = (field: ComponentField, inherited: C | null | undefined, changes?: object | null): C =>
    within([field], () =>
      changeComponent(field, inherited ?? null, changes ?? {}, keeper, settings.baseYear),
    );
  const flows = (spec: MigrationSpec): C => keeper.derive('migration', null, { spec });
  const isNew = base.migration === undefined;
  const own =
    isNew && methodOf(settings).takesObservedFlows && migration?.datasetId === undefined
      ? { observed: true }
      : null;
  const startingSpec = base.migration ? null : (own ?? (migration && flowsBeforeChanges(migration)));
  const inherited = migration === null ? null : (base.migration ?? (startingSpec && flows(startingSpec)));
  const closedByDefault = migration === null ? false : isNew || wasByDefault;
  return {
    settings: inherited || closedByDefault === undefined ? settings : { ...settings, closedByDefault },
    mortality: change('mortality', base.mortality, mortality),
    fertility: change('fertility', base.fertility, fertility),
    migration: inherited ? change('migration', inherited, migration) : null,
  };
}

/**
 * The spec that changes to a closed population are laid over, or null if it stays closed. A blend or an
 * uncertainty alone starts from no migrants.
 */
function flowsBeforeChanges({
  blend,
  uncertainty,
  ...others
}: ComponentChanges & { readonly uncertainty?: unknown }): MigrationSpec | null {
  if (others.datasetId !== undefined || Object.values(others).some(isSet)) return {};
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
  const population = keeper.data && baseYear !== undefined ? populationSize(keeper.data, baseYear) : null;
  const place =
    field === 'migration' && population !== null ? { population, baseYear: baseYear as number } : null;
  const start = componentId == null ? inherited : keeper.named(field, componentId);
  const base = start && place ? scaledToPlace(start, place, keeper) : start;
  if (base && [datasetId, blend, ...Object.values(changes)].every((value) => value === undefined))
    return base;

  const kind: Kind = KINDS[field];
  const parts = {
    spec: changeSpec(kind, base?.spec ?? {}, changes),
    datasetId: datasetId === undefined && namesYears(kind, changes) ? null : datasetId,
    blend:
      blend === undefined
        ? base?.blend
        : blend && within(['blend'], () => blendOf(field, blend, keeper, baseYear)),
  };
  const changed = keeper.derive(field, base, parts);
  const { baseFlow, baseFlowPlace } = parts.spec as MigrationSpec;
  if (
    !place ||
    !('baseFlow' in changes) ||
    baseFlow === undefined ||
    baseFlowPlace ||
    !homeSize(changed, place, keeper)
  )
    return changed;
  // Record that this base flow was given for this place, or a later change would scale it as the other
  // dataset's.
  return keeper.derive(field, base, {
    ...parts,
    spec: { ...parts.spec, baseFlowPlace: { population: place.population } },
  });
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

/** The component, then the one that it is blended with, and so on. */
export function blendChain<C extends Held<C>>(component: C | null | undefined): C[] {
  return component ? [component, ...blendChain(component.blend?.other)] : [];
}

interface ScenarioPlace {
  readonly population: number;
  readonly baseYear: number;
}

/** The size of the place that a component's base flow is meant for, if that is far from this one's. */
function homeSize<C extends Held<C>>(
  component: C,
  { population, baseYear }: ScenarioPlace,
  keeper: Keeper<C>,
): number | undefined {
  const home = keeper.homeOf(component);
  const size =
    (component.spec as MigrationSpec).baseFlowPlace?.population ?? (home && populationSize(home, baseYear));
  return size && differInSize(size, population) ? size : undefined;
}

/** A base flow is a number of persons, so it means something else in a place of another size. */
function scaledToPlace<C extends Held<C>>(component: C, place: ScenarioPlace, keeper: Keeper<C>): C {
  const other = component.blend && scaledToPlace(component.blend.other, place, keeper);
  const blend = component.blend && other && { ...component.blend, other };
  const { baseFlow } = component.spec as MigrationSpec;
  const size = baseFlow && homeSize(component, place, keeper);
  if (!size && blend?.other === component.blend?.other) return component;
  const { population } = place;
  const scaled = baseFlow &&
    size && { baseFlow: (baseFlow * population) / size, baseFlowPlace: { population, scaledFrom: baseFlow } };
  return keeper.derive('migration', component, { spec: { ...component.spec, ...(scaled || {}) }, blend });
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
    homeOf: (component) => (named && component.data !== data ? component.data : undefined),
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

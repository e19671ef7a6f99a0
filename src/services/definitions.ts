import type { ObservedData } from '../engine/data/index.ts';
import type { Component } from '../engine/models/index.ts';
import {
  type Assumptions,
  blendChain,
  COMPONENT_FIELDS,
  type ComponentField,
  type Settings,
} from '../engine/projection/index.ts';
import type { ComponentKind } from '../store/components.ts';

/** A component's contents, saved or not. */
export interface ComponentDefinition {
  /** Absent until it is saved. */
  readonly id?: string;
  readonly kind: ComponentKind;
  readonly spec: object;
  /** Null reads the dataset of whichever scenario uses the component. */
  readonly datasetId: string | null;
  readonly blend: { readonly other: ComponentDefinition; readonly weight: number } | null;
  /** What an unsaved component was made from, for its name. */
  readonly derivedFromId?: string;
}

/** A scenario's assumptions, saved or not, with its data still named by id. */
export interface ScenarioDefinition {
  /** The assumption set's id. Absent until it is saved. */
  readonly id?: string;
  readonly datasetId: string;
  readonly settings: Settings;
  readonly mortality: ComponentDefinition;
  readonly fertility: ComponentDefinition;
  readonly migration: ComponentDefinition | null;
}

export const COMPONENT_KINDS = {
  mortality: 'MORTALITY',
  fertility: 'FERTILITY',
  migration: 'MIGRATION',
} as const;

export function fieldOfKind(kind: ComponentKind): ComponentField {
  return kind.toLowerCase() as ComponentField;
}

/** Every component of a scenario, with those that they are blended with. */
export function partsOf(definition: ScenarioDefinition): ComponentDefinition[] {
  return COMPONENT_FIELDS.flatMap((field) => blendChain(definition[field]));
}

export function datasetIdsOf(definition: ScenarioDefinition): string[] {
  return [
    ...new Set([definition.datasetId, ...partsOf(definition).flatMap(({ datasetId }) => datasetId ?? [])]),
  ];
}

/** What the engine projects, built afresh from datasets that are at hand. */
export function assumptionsOf(
  definition: ScenarioDefinition,
  dataOf: (id: string) => ObservedData,
): Assumptions {
  const { datasetId, settings, mortality, fertility, migration } = definition;
  const own = (part: ComponentDefinition): Component<object> =>
    componentOf(part, (id) => dataOf(id ?? datasetId));
  return {
    ...settings,
    data: dataOf(datasetId),
    mortality: own(mortality),
    fertility: own(fertility),
    migration: migration && own(migration),
  };
}

/** `dataOf` gets null for a component that reads its scenario's dataset. */
export function componentOf(
  { spec, blend, datasetId }: ComponentDefinition,
  dataOf: (id: string | null) => ObservedData,
): Component<object> {
  return {
    spec,
    data: dataOf(datasetId),
    ...(blend && { blend: { other: componentOf(blend.other, dataOf), weight: blend.weight } }),
  };
}

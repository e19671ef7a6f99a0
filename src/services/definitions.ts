import type { Settings } from '../engine/projection/assumptions.ts';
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
export type ComponentField = keyof typeof COMPONENT_KINDS;
export const COMPONENT_FIELDS = Object.keys(COMPONENT_KINDS) as ComponentField[];

/** The component, then the one that it is blended with, and so on. */
export function blendChain(definition: ComponentDefinition | null | undefined): ComponentDefinition[] {
  return definition ? [definition, ...blendChain(definition.blend?.other)] : [];
}

import type { ObservedData } from '../data/index.ts';
import type { ComponentField } from './assumptions.ts';

/** A component as its keeper holds it: the engine with its data, the server with the ids of what is saved. */
export interface Held<Self> {
  readonly spec: object;
  readonly blend?: { readonly other: Self; readonly weight: number } | null;
}

/** What a component is made of. A `datasetId` that is undefined keeps that of its base, and null is the scenario's. */
export interface Ingredients<C> extends Held<C> {
  readonly datasetId?: string | null;
}

/** The place that a component was made for. */
export interface Home {
  readonly data: ObservedData;
  /** Set if that is only the dataset that it reads, which someone may have borrowed for another place. */
  readonly isPresumed: boolean;
}

/** What applying changes needs from whoever keeps the components. */
export interface Keeper<C> {
  readonly named: (field: ComponentField, componentId: string) => C;
  readonly derive: (field: ComponentField, base: C | null, parts: Ingredients<C>) => C;
  /** The scenario's data. Absent where a component is made by itself. */
  readonly data?: ObservedData;
  /** Undefined for a component that was made for the scenario's own place. */
  readonly homeOf: (component: C) => Home | undefined;
}

/** The component, then the one that it is blended with, and so on. */
export function blendChain<C extends Held<C>>(component: C | null | undefined): C[] {
  return component ? [component, ...blendChain(component.blend?.other)] : [];
}

import type { Range } from '../core/index.ts';
import { populationSize } from '../data/index.ts';
import type { MigrationSpec } from '../models/index.ts';
import type { Held, Keeper } from './held-components.ts';

// A base flow is a number of persons, so it means something else in a place of another size.

/** Our choice: the yearly departures of nearly every country lie between these shares of its population. */
export const USUAL_BASE_FLOWS: Range = { min: 0.002, max: 0.05 };

/** Whether one population is more than twice the other. */
export function differInSize(one: number, other: number): boolean {
  return Math.max(one, other) > 2 * Math.min(one, other);
}

/** The component for the keeper's place, with the base flow of each side of a blend scaled to it. */
export function scaledToPlace<C extends Held<C>>(component: C, keeper: Keeper<C>, baseYear: number): C {
  const blend = component.blend && {
    ...component.blend,
    other: scaledToPlace(component.blend.other, keeper, baseYear),
  };
  const { baseFlow } = component.spec as MigrationSpec;
  const sizes = differingSizes(component, keeper, baseYear);
  if (!baseFlow || !sizes || suitsPlaceAlone(baseFlow, sizes)) {
    return blend?.other === component.blend?.other
      ? component
      : keeper.derive('migration', component, { spec: component.spec, blend });
  }
  const { population, home } = sizes;
  const scaled = {
    baseFlow: (baseFlow * population) / home,
    baseFlowPlace: { population, scaledFrom: baseFlow },
  };
  return keeper.derive('migration', component, { spec: { ...component.spec, ...scaled }, blend });
}

/** Notes the place of a base flow that was just given, if it would otherwise pass for that of another. */
export function withPlaceNoted<C extends Held<C>>(component: C, keeper: Keeper<C>, baseYear: number): C {
  const sizes = differingSizes(component, keeper, baseYear);
  if (!sizes || 'baseFlowPlace' in component.spec) return component;
  const spec = { ...component.spec, baseFlowPlace: { population: sizes.population } };
  return keeper.derive('migration', component, { spec, blend: component.blend });
}

interface Sizes {
  readonly population: number;
  readonly home: number;
  readonly isPresumed: boolean;
}

/** Undefined unless the component was made for a place of more than twice or less than half the size. */
function differingSizes<C extends Held<C>>(
  component: C,
  keeper: Keeper<C>,
  baseYear: number,
): Sizes | undefined {
  const noted = (component.spec as MigrationSpec).baseFlowPlace?.population;
  const origin = noted === undefined ? keeper.homeOf(component) : undefined;
  const home = noted ?? (origin && populationSize(origin.data, baseYear));
  const population = home && keeper.data ? populationSize(keeper.data, baseYear) : null;
  if (!home || population === null || !differInSize(home, population)) return undefined;
  return { population, home, isPresumed: origin?.isPresumed ?? false };
}

/** Such a flow was written for this place, into a component that only borrows its migrants' ages. */
function suitsPlaceAlone(baseFlow: number, { population, home, isPresumed }: Sizes): boolean {
  const isUsualIn = (size: number): boolean =>
    baseFlow >= USUAL_BASE_FLOWS.min * size && baseFlow <= USUAL_BASE_FLOWS.max * size;
  return isPresumed && isUsualIn(population) && !isUsualIn(home);
}

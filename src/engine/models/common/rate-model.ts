import { latestStart, memoize, memoizeFor, type Schedule, within } from '../../core/index.ts';
import type { ObservedData } from '../../data/index.ts';
import type { Fields } from './declared-fields.ts';

/** An assumption together with the data that it reads. */
export interface Component<Spec> {
  readonly spec: Spec;
  readonly data: ObservedData;
  /** 0 is this component's own rates, 1 the other's. */
  readonly blend?: { readonly other: Component<Spec>; readonly weight: number };
}

/** One way of making future rates. `Spec` is the JSON that is stored for it. */
export interface RateModel<Spec, Rates, Random> {
  /** For messages, such as "a trend". */
  readonly name: string;
  readonly fields: Fields<Spec>;
  /** The central path. */
  fit(spec: Spec, data: ObservedData, baseYear: number): Schedule<Rates>;
  /** Set if it is random even without `uncertainty`. */
  readonly isRandom?: boolean;
  /** Set if its fit takes long whatever its spec says, so that a server keeps it off the event loop. */
  readonly isSlowToFit?: boolean;
  /** Set if its sampler's shocks do not have the form that the kernel needs. Its paths then take the plain steps. */
  readonly takesPlainSteps?: boolean;
  /** How it strays from its central path. Without one, it does so as its kind's sampler says. */
  sampler?(spec: Spec, setting: SamplerSetting<Rates>): Random | null;
  /** In place of `sampler`, for randomness that a spec's `uncertainty` replaces whole instead of adjusting it. */
  defaultSampler?(spec: Spec, setting: SamplerSetting<Rates>): Random;
  /** The year after which its rates stay as they are although the spec does not say so, if there is one. */
  frozenAfter?(spec: Spec, data: ObservedData): number | undefined;
}

export interface SamplerSetting<Rates> {
  readonly data: ObservedData;
  readonly baseYear: number;
  /** The path to stray from. In a blend that is the mixture, not the model's own. */
  readonly central: { readonly at: (year: number) => Rates; readonly pattern?: () => Rates | undefined };
  readonly isBlended: boolean;
}

/** Mortality, fertility or migration. */
export interface Kind<Spec extends object = object, Rates = unknown, Random = unknown> {
  /** A spec belongs to the last model of which it sets a field that no earlier one has, or else to the first. */
  readonly models: readonly AnyModel<Rates, Random>[];
  mix(own: Rates, other: Rates, weightOfOther: number): Rates;
  /** Lays a spec's `uncertainty` around any central path. Null if that amounts to nothing. */
  sampler(spec: Spec, setting: SamplerSetting<Rates>): Random | null;
  /** Lays the errors of automatic forecasts around any central path. `setting.data` is that of the place projected. */
  pooledSampler(setting: SamplerSetting<Rates>): Random;
  /** Refuses what no field's own check can see. */
  checkChange?(spec: Spec, given: readonly string[]): void;
}

export type AnyModel<Rates = unknown, Random = unknown> = Omit<RateModel<object, Rates, Random>, 'fields'> & {
  readonly fields: object;
};

/** The stored JSON of a kind: any of the fields of any of its models. */
export type SpecOf<Models extends readonly unknown[]> = Partial<AllFields<Models>>;

type AllFields<Models> = Models extends readonly [
  { fit(spec: infer Spec, ...rest: never[]): unknown },
  ...infer Rest,
]
  ? Spec & AllFields<Rest>
  : unknown;

/** A flag that is false asks for nothing. */
export function isSet(value: unknown): boolean {
  return value != null && value !== false;
}

export function modelOf<Rates, Random>(
  { models }: Kind<object, Rates, Random>,
  spec: object,
): AnyModel<Rates, Random> {
  const owners = Object.entries(spec).map(([name, value]) =>
    isSet(value) ? models.findIndex(({ fields }) => name in fields) : 0,
  );
  return models[Math.max(0, ...owners)];
}

/** The component, then the one that it is blended with, and so on, without those that have no weight. */
export function weightedParts<Spec>(component: Component<Spec>): Component<Spec>[] {
  const { blend } = component;
  return [...(blend?.weight === 1 ? [] : [component]), ...(blend?.weight ? weightedParts(blend.other) : [])];
}

/** The central rates of a kind's components. */
export function scheduleOf<Spec extends object, Rates>(
  kind: Kind<Spec, Rates>,
): (component: Component<Spec>, baseYear: number) => Schedule<Rates> {
  return componentResolver<Spec, Rates>(
    (spec, data, baseYear) => {
      const central = modelOf(kind, spec).fit(spec, data, baseYear);
      // An incomplete uncertainty is refused when it is saved, not first when it is simulated.
      ownSampler(kind, spec, { data, baseYear, central, isBlended: false });
      return central;
    },
    (own, other, weight) => kind.mix(own, other, weight),
  );
}

/** Adds blending and memoization to a function that resolves a spec. */
export function componentResolver<Spec, Rates>(
  resolveOwn: (spec: Spec, data: ObservedData, baseYear: number) => Schedule<Rates>,
  mix: (own: Rates, other: Rates, weightOfOther: number) => Rates,
): (component: Component<Spec>, baseYear: number) => Schedule<Rates> {
  const resolve = memoizeFor(({ spec, data, blend }: Component<Spec>, baseYear: number): Schedule<Rates> => {
    const own = resolveOwn(spec, data, baseYear);
    if (!blend) return { ...own, at: memoize(own.at) };
    const other = within(['blend'], () => resolve(blend.other, baseYear));
    return {
      ...own,
      at: memoize((year) => mix(own.at(year), other.at(year), blend.weight)),
      firstKnownAges: latestStart([own, other]),
      warnings: [...own.warnings, ...other.warnings],
    };
  });
  return resolve;
}

/** Reads the spec alone, so that a list of scenarios fits nothing. */
export function isRandom(kind: Kind, spec: object): boolean {
  return hasUncertainty(spec) || modelOf(kind, spec).isRandom === true;
}

function hasUncertainty(spec: object): boolean {
  return 'uncertainty' in spec && isSet(spec.uncertainty);
}

/** A blend strays as its first component does that has both a weight and something random. */
export function randomPart<Spec extends object>(
  kind: Kind,
  component: Component<Spec>,
): Component<Spec> | undefined {
  return weightedParts(component).find(({ spec }) => isRandom(kind, spec));
}

export function samplerOf<Spec extends object, Rates, Random>(
  kind: Kind<Spec, Rates, Random>,
  component: Component<Spec>,
  baseYear: number,
  central: () => Schedule<Rates>,
): Random | null {
  const part = randomPart(kind, component);
  if (!part) return null;
  const isBlended = Boolean(component.blend?.weight);
  return ownSampler(kind, part.spec, { data: part.data, baseYear, central: lazily(central), isBlended });
}

/** As `samplerOf`, but a component that is not automatic takes pooled uncertainty in place of any of its own. */
export function pooledSamplerOf<Spec extends { readonly automatic?: object }, Rates, Random>(
  kind: Kind<Spec, Rates, Random>,
  component: Component<Spec>,
  { data, baseYear }: Pick<SamplerSetting<Rates>, 'data' | 'baseYear'>,
  central: () => Schedule<Rates>,
): Random | null {
  const own = randomPart(kind, component)?.spec;
  if (own?.automatic && !hasUncertainty(own)) return samplerOf(kind, component, baseYear, central);
  return kind.pooledSampler({
    data,
    baseYear,
    central: lazily(central),
    isBlended: Boolean(component.blend?.weight),
  });
}

/** Fits the schedule only when a sampler reads it, because SWISS has rates of its own and may not need these. */
function lazily<Rates>(schedule: () => Schedule<Rates>): SamplerSetting<Rates>['central'] {
  return { at: (year) => schedule().at(year), pattern: () => schedule().pattern?.() };
}

function ownSampler<Spec extends object, Rates, Random>(
  kind: Kind<Spec, Rates, Random>,
  spec: Spec,
  setting: SamplerSetting<Rates>,
): Random | null {
  if (!isRandom(kind, spec)) return null;
  const model = modelOf(kind, spec);
  if (model.defaultSampler && !hasUncertainty(spec)) return model.defaultSampler(spec, setting);
  return model.sampler ? model.sampler(spec, setting) : kind.sampler(spec, setting);
}

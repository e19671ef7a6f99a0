import type { FitWindow } from '../core/years.ts';
import type { Assumptions } from '../projection/assumptions.ts';
import { canSimulate } from '../simulation/paths/random-model.ts';
import { type Component, noiseOf } from './common/component.ts';
import { type FertilityProcess, fertilityProcess } from './fertility/fertility-process.ts';
import type { FertilitySpec } from './fertility/fertility.ts';
import type { FertilityFit } from './fertility/fit-fertility.ts';
import { fertilityModel, type FertilityParameters } from './fertility/lee-carter-fertility.ts';
import { type MigrationNoise, migrationNoise } from './migration/migration-noise.ts';
import type { MigrationSpec } from './migration/migration.ts';
import { DEFAULT_OPTIONS, type LeeCarterOptions, type MortalityFit } from './mortality/fit-lee-carter.ts';
import { leeCarterModel, type LeeCarterParameters } from './mortality/lee-carter.ts';
import { type MortalityNoise, mortalityNoise } from './mortality/mortality-noise.ts';
import type { MortalitySpec } from './mortality/mortality.ts';

/** What the three kinds of component have in common. */
interface StochasticSpec {
  readonly leeCarter?: FitWindow;
  readonly uncertainty?: { readonly window?: FitWindow };
}

export interface MortalityDescription {
  readonly parameters: LeeCarterParameters | null;
  readonly jumpOff: Required<LeeCarterOptions>['jumpOff'] | null;
  readonly uncertainty: MortalityNoise | null;
  readonly fit: MortalityFit | null;
}

export interface FertilityDescription {
  readonly parameters: FertilityParameters | null;
  readonly uncertainty: FertilityProcess | null;
  readonly fit: FertilityFit | null;
}

/** A component's own parameters, given or estimated. Null if it has none. */
export function describeMortality(component: Component<MortalitySpec>): MortalityDescription | null {
  const [model, noise] = [leeCarterModel(component.spec, component.data), mortalityNoise(component)];
  if (!model && !noise) return null;
  const jumpOff = (model?.fit && component.spec.leeCarterOptions?.jumpOff) ?? DEFAULT_OPTIONS.jumpOff;
  return {
    parameters: model?.parameters ?? null,
    jumpOff: model && jumpOff,
    uncertainty: noise && { ...component.spec.uncertainty, ...noise },
    fit: model?.fit ?? noise?.fit ?? null,
  };
}

export function describeFertility({ spec, data }: Component<FertilitySpec>): FertilityDescription | null {
  const [model, process] = [fertilityModel(spec, data), fertilityProcess(spec, data)];
  if (!model && !process) return null;
  return {
    parameters: model?.parameters ?? null,
    uncertainty: process && { ...spec.uncertainty, ...process },
    fit: model?.fit ?? null,
  };
}

export function describeMigration(
  component: Component<MigrationSpec>,
): { readonly uncertainty: MigrationNoise } | null {
  const noise = migrationNoise(component);
  return noise && { uncertainty: { ...component.spec.uncertainty, ...noise } };
}

export function fitsToData({ leeCarter, uncertainty }: StochasticSpec): boolean {
  return (leeCarter ?? uncertainty?.window) !== undefined;
}

/** The options in force, or null if the spec fits nothing. */
export function fitOptions(spec: MortalitySpec): Required<LeeCarterOptions> | null {
  return fitsToData(spec) ? { ...DEFAULT_OPTIONS, ...spec.leeCarterOptions } : null;
}

/** Reads the specs alone, so that a list of scenarios fits and projects nothing. */
export function isStochastic({ method, mortality, fertility, migration }: Assumptions): boolean {
  const isRandom = (component: Component<StochasticSpec> | null): boolean =>
    component !== null &&
    noiseOf(component, ({ spec }) => spec.uncertainty ?? spec.leeCarter ?? null) !== null;
  return canSimulate(method) && [mortality, fertility, migration].some(isRandom);
}

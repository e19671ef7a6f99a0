import { checkInteger, invalidInput, overridden, type Overrides, UserError, YEARS } from '../core/index.ts';
import {
  type Adjustment,
  checkAdjustments,
  checkMethod,
  type Method,
  type MethodInputs,
  type MethodSettings,
} from '../methods/index.ts';
import { FERTILITY, MIGRATION, MORTALITY } from '../models/index.ts';

export const DEFAULT_HORIZON_YEARS = 50;
export const MAX_HORIZON_YEARS = 300;

/** The assumptions that belong to no component. Stored as JSON. */
export interface Settings extends MethodSettings {
  readonly baseYear: number;
  readonly endYear: number;
  readonly method: Method;
  readonly adjustments: readonly Adjustment[];
  /** Whether a simulation lays the errors of automatic forecasts around every component. It moves no central path. */
  readonly pooledUncertainty?: boolean;
  /**
   * Whether a population is closed only because nothing was said about migration. It moves no number. Absent
   * from built-in scenarios and from those that were stored without it.
   */
  readonly closedByDefault?: boolean;
}

export const KINDS = { mortality: MORTALITY, fertility: FERTILITY, migration: MIGRATION } as const;
export type ComponentField = keyof typeof KINDS;
export const COMPONENT_FIELDS = Object.keys(KINDS) as ComponentField[];

/** The settings that a caller can give. */
export type StatedSettings = Omit<Settings, 'closedByDefault'>;

export function statedSettings({ closedByDefault, ...stated }: Settings): StatedSettings {
  return stated;
}

/** Everything that a projection depends on. */
export interface Assumptions extends Settings, MethodInputs {}

/** Applies a caller's changes, and checks the result. Null restores a default, where there is one. */
export function overrideSettings(base: Settings, overrides: Overrides<Settings>): Settings {
  const settings = overridden(base, {
    ...overrides,
    baseYear: overrides.baseYear ?? undefined,
    endYear: overrides.endYear ?? undefined,
    method: overrides.method ?? undefined,
    // False is stored as absence, so that equal assumptions stay equal.
    pooledUncertainty: overrides.pooledUncertainty === false ? null : overrides.pooledUncertainty,
    byZone: overrides.byZone === false ? null : overrides.byZone,
    adjustments: overrides.adjustments === null ? [] : overrides.adjustments,
  });
  checkSettings(settings);
  return settings;
}

export function checkSettings(settings: Settings): void {
  const { baseYear, endYear, adjustments } = settings;
  checkInteger(['baseYear'], baseYear, YEARS);
  if (endYear < baseYear) {
    throw invalidInput(['endYear'], `endYear (${endYear}) must not be before baseYear (${baseYear}).`);
  }
  if (endYear - baseYear > MAX_HORIZON_YEARS) {
    const message = `endYear lies ${endYear - baseYear} years after baseYear; the horizon limit is ${MAX_HORIZON_YEARS}.`;
    throw new UserError('LIMIT_EXCEEDED', ['endYear'], message);
  }
  checkInteger(['endYear'], endYear, YEARS);
  checkAdjustments(adjustments);
  checkMethod(settings);
}

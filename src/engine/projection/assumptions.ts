import { checkInteger, YEARS } from '../core/checks.ts';
import { invalidInput, UserError } from '../core/errors.ts';
import { overridden, type Overrides } from '../core/json.ts';
import type { ObservedData } from '../data/observed-data.ts';
import { type Adjustment, checkAdjustments } from '../methods/common/adjustments.ts';
import { checkRegionalSettings, type RegionalSettings } from '../methods/swiss/regional-settings.ts';
import type { Component } from '../models/common/component.ts';
import type { FertilitySpec } from '../models/fertility/fertility.ts';
import type { MigrationSpec } from '../models/migration/migration.ts';
import type { MortalitySpec } from '../models/mortality/mortality.ts';

export const MAX_HORIZON_YEARS = 300;

export type Method = 'DESTATIS' | 'LESLIE' | 'SWISS';

/** The assumptions that belong to no component. Stored as JSON. */
export interface Settings extends RegionalSettings {
  readonly baseYear: number;
  readonly endYear: number;
  readonly method: Method;
  readonly adjustments: readonly Adjustment[];
}

/** Everything that a projection depends on. */
export interface Assumptions extends Settings {
  readonly data: ObservedData;
  readonly mortality: Component<MortalitySpec>;
  readonly fertility: Component<FertilitySpec>;
  /** Null for a closed population. */
  readonly migration: Component<MigrationSpec> | null;
}

/** Applies a caller's changes, and checks the result. Null restores a default, where there is one. */
export function overrideSettings(base: Settings, overrides: Overrides<Settings>): Settings {
  const settings = overridden(base, {
    ...overrides,
    baseYear: overrides.baseYear ?? undefined,
    endYear: overrides.endYear ?? undefined,
    method: overrides.method ?? undefined,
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
  checkRegionalSettings(settings);
}

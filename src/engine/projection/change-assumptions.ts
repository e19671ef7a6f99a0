import { within } from '../core/errors.ts';
import type { Overrides } from '../core/json.ts';
import type { Component } from '../models/common/component.ts';
import { type FertilityOverrides, overrideFertility } from '../models/fertility/fertility.ts';
import { type MigrationOverrides, overrideMigration } from '../models/migration/migration.ts';
import { type MortalityOverrides, overrideMortality } from '../models/mortality/mortality.ts';
import { type Assumptions, overrideSettings, type Settings } from './assumptions.ts';

export interface AssumptionChanges extends Overrides<Settings> {
  readonly mortality?: MortalityOverrides;
  readonly fertility?: FertilityOverrides;
  /** Null closes the population. */
  readonly migration?: MigrationOverrides | null;
}

/** Checked changes to assumptions. An untouched component keeps its identity, and so its resolved rates. */
export function changeAssumptions(base: Assumptions, changes: AssumptionChanges): Assumptions {
  const { data, mortality, fertility, migration, ...settings } = base;
  const { mortality: ofMortality, fertility: ofFertility, migration: ofMigration, ...ofSettings } = changes;
  return {
    ...overrideSettings(settings, ofSettings),
    data,
    mortality: ofMortality
      ? within(['mortality'], () => changed(mortality, (spec) => overrideMortality(spec, ofMortality)))
      : mortality,
    fertility: ofFertility
      ? within(['fertility'], () => changed(fertility, (spec) => overrideFertility(spec, ofFertility)))
      : fertility,
    migration: ofMigration
      ? within(['migration'], () =>
          changed(migration ?? { spec: {}, data }, (spec) => overrideMigration(spec, ofMigration)),
        )
      : ofMigration === null
        ? null
        : migration,
  };
}

/** Changes both sides of a blend, so that their mixture takes the new value too. */
function changed<Spec>(
  { spec, data, blend }: Component<Spec>,
  change: (spec: Spec) => Spec,
): Component<Spec> {
  return { spec: change(spec), data, blend: blend && { ...blend, other: changed(blend.other, change) } };
}

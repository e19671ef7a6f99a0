import { changeSpec } from '../../../src/engine/models/common/change-spec.ts';
import { FERTILITY } from '../../../src/engine/models/fertility/fertility.ts';
import { MIGRATION } from '../../../src/engine/models/migration/migration.ts';
import { MORTALITY } from '../../../src/engine/models/mortality/mortality.ts';
import type { Assumptions } from '../../../src/engine/projection/assumptions.ts';
import { builtInAssumptions } from '../../../src/store/built-in/catalogue.ts';

/** A built-in scenario with changes, given as the API takes them. */
export function derived(
  id: string,
  {
    mortality = {},
    fertility = {},
    migration = {},
    ...settings
  }: Record<string, object | string | number | null> = {},
): Assumptions {
  const base = builtInAssumptions(id);
  return {
    ...base,
    ...settings,
    mortality: { ...base.mortality, spec: changeSpec(MORTALITY, base.mortality.spec, mortality) },
    fertility: { ...base.fertility, spec: changeSpec(FERTILITY, base.fertility.spec, fertility) },
    migration: migration && {
      ...base.migration,
      spec: changeSpec(MIGRATION, base.migration.spec, migration),
    },
  };
}

export const both = (value) => ({ male: value, female: value });

export const refusal = (field: string[], message: RegExp, code = 'INVALID_INPUT') =>
  expect.objectContaining({ code, field, message: expect.stringMatching(message) });

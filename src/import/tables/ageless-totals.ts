import { SEXES } from '../../engine/core/index.ts';
import type { Notes } from '../common/notes.ts';
import { isOfMigrants, mayLackAges } from '../interpret/ageless.ts';
import { seriesCase } from '../interpret/series.ts';
import type { Arranged } from './arrange-ages.ts';

/** Figures of which only the total is known become one open group from age 0. */
export function withTotalAsGroup(series: Arranged, notes: Notes): Arranged {
  const { identity, groups, total } = series;
  if (!mayLackAges(identity.measure) || !total || Number.isNaN(total.value)) return series;
  if (groups.some(({ value }) => !Number.isNaN(value))) return series;
  if (isOfMigrants(identity.measure))
    notes.addCase(
      'STANDARD_MIGRATION_PROFILE',
      'Given without ages, so a projection will spread them by its standard profile',
      seriesCase(identity),
    );
  if (identity.measure === 'BIRTHS')
    notes.addCase(
      'BIRTHS_WITHOUT_AGES',
      "Given without the mother's age, so they give no fertility rates",
      seriesCase(identity),
    );
  const all = { ...total, from: 0, to: Infinity };
  return { identity, groups: [all], subtotals: [], unknownAge: 0 };
}

/** Half for each sex, as in the standard profile. Undefined unless these are migrants without ages. */
export function halvedBySex(series: Arranged, notes: Notes): Arranged[] | undefined {
  const { identity, groups } = series;
  if (!isOfMigrants(identity.measure) || groups[0].from > 0 || groups[0].to < Infinity) return undefined;
  notes.addCase('SEX_DERIVED', 'Not given by sex, so half were taken to be of each', seriesCase(identity));
  const half = { ...groups[0], value: groups[0].value / 2 };
  return SEXES.map((sex) => ({ ...series, identity: { ...identity, sex }, groups: [half] }));
}

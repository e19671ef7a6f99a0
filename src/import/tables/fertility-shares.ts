import { describeYears } from '../../engine/core/index.ts';
import { widthsOf } from '../../engine/data/index.ts';
import type { Notes } from '../common/notes.ts';
import { unreadable } from '../common/unreadable.ts';
import { isIngredient } from '../labels/measure.ts';
import type { ReadTable } from './to-tables.ts';

const slotOf = ({ table }: ReadTable): string => JSON.stringify([table.year, table.period, table.region]);

/**
 * The UN gives fertility as a total rate, and in another file as each age's share in it. A file's shares become
 * rates by the totals among `all` files' tables. What is no table of a dataset is then dropped.
 */
export function withoutIngredients(
  own: readonly ReadTable[],
  all: readonly ReadTable[],
  notes: Notes,
): ReadTable[] {
  const ofKind = (tables: readonly ReadTable[], kind: string): ReadTable[] =>
    tables.filter(({ identity }) => identity.measure === kind);
  const shares = ofKind(own, 'FERTILITY_SHARE');
  const totals = new Map(ofKind(all, 'TOTAL_FERTILITY').map((one) => [slotOf(one), one.table.values[0]]));
  const unmatched = shares.filter((one) => !totals.has(slotOf(one))).map(({ table }) => table.year);
  if (ofKind(own, 'TOTAL_FERTILITY').length > 0 && ofKind(all, 'FERTILITY_SHARE').length === 0)
    notes.refuse(
      unreadable("It gives totals only. Import it together with percentASFR, which has each age's share."),
    );
  else if (shares.length > 0 && unmatched.length === shares.length)
    notes.refuse(
      unreadable(
        "It gives each age's share in fertility. Import it together with tfr, which has the total rate.",
      ),
    );
  else if (unmatched.length > 0)
    notes.add(
      'MEASURE_IGNORED',
      `No file gives the total fertility rate of ${describeYears([...new Set(unmatched)])}, so those shares were not read`,
    );

  return own.flatMap((one): ReadTable[] => {
    const { identity, table } = one;
    const total = identity.measure === 'FERTILITY_SHARE' ? totals.get(slotOf(one)) : undefined;
    if (total === undefined) return isIngredient(identity.measure) ? [] : [one];
    const widths = widthsOf(table);
    const values = table.values.map((share, index) => (share * total) / widths[index]);
    return [{ identity, table: { ...table, measure: 'FERTILITY_RATE', values, byCompletedAge: true } }];
  });
}

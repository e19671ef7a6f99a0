import { SEXES } from '../../engine/core/index.ts';
import type { Notes } from '../common/notes.ts';
import { unreadable } from '../common/unreadable.ts';
import type { Arranged } from './arrange-ages.ts';
import { valueLike } from './check-totals.ts';
import { halvedBySex } from './ageless-totals.ts';
import { keyOf, placeOfEntry, seriesCase } from '../interpret/series.ts';

/** The series of men and of women. A table of "total, of whom female" gives the men as the difference. */
export function keepSexes(all: readonly Arranged[], notes: Notes): Arranged[] {
  const byKey = new Map(all.map((series) => [keyOf(series.identity), series]));
  return all.flatMap((series) => {
    const { identity, groups } = series;
    const hasFigures = groups.some(({ value }) => value > 0 || value < 0);
    if (identity.sex === 'UNKNOWN') {
      if (hasFigures)
        notes.addCase(
          'UNKNOWN_LEFT_OUT',
          'People of unknown or another sex were left out',
          seriesCase(identity),
        );
      return [];
    }
    if (identity.measure === 'FERTILITY_RATE' && identity.sex === 'MALE') {
      if (hasFigures) notes.add('MEASURE_IGNORED', "Men's fertility rates were not read");
      return [];
    }
    if (identity.sex !== 'TOTAL') return [series];

    const given = SEXES.flatMap((sex) => byKey.get(keyOf({ ...identity, sex })) ?? []);
    // Births of boys and girls together are filed under their mothers' sex.
    if (given.length === 0 && identity.measure === 'BIRTHS')
      return [{ ...series, identity: { ...identity, sex: 'FEMALE' } }];
    const halves = given.length === 0 && halvedBySex(series, notes);
    if (halves) return halves;
    if (given.length === 0)
      notes.addCase('NOT_BY_SEX', 'Not given by sex, and so not read', seriesCase(identity));
    if (given.length !== 1 || identity.isRate || byKey.has(keyOf({ ...identity, sex: 'UNKNOWN' }))) return [];
    return [remainder(series, given[0], notes)];
  });
}

function remainder(total: Arranged, given: Arranged, notes: Notes): Arranged {
  const sex = given.identity.sex === 'MALE' ? 'FEMALE' : 'MALE';
  notes.add('SEX_DERIVED', `The figures for ${sex} are the total less those for ${given.identity.sex}`, {
    sex,
    givenSex: given.identity.sex,
  });
  const groups = total.groups.map((group, index) => {
    const value = Number((group.value - valueLike(given.groups[index], group)).toPrecision(12));
    if (value < 0 && !total.identity.measure.endsWith('NET_MIGRATION')) {
      throw unreadable(
        `${placeOfEntry(group)}: the total is less than the figure for ${given.identity.sex} alone.`,
      );
    }
    return { ...group, value };
  });
  return { identity: { ...total.identity, sex }, groups, subtotals: [], unknownAge: 0 };
}

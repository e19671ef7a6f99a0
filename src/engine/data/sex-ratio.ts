import { DEFAULT_MALE_SHARE, memoizeFor, type Path, pathValue } from '../core/index.ts';
import { findTable } from './find-table.ts';
import { middleOf, type ObservedData, periodOf, yearsOf } from './observed-data.ts';

/** Boys for each girl, at the middle of each period. */
const sexRatios = memoizeFor<ObservedData, void, Path>((data) =>
  yearsOf(data, 'SEX_RATIO_AT_BIRTH').flatMap((year) => {
    const table = findTable(data, 'SEX_RATIO_AT_BIRTH', year, 'FEMALE');
    return table && table.values[0] > 0 ? { year: middleOf(periodOf(table)), value: table.values[0] } : [];
  }),
);

export function hasSexRatio(data: ObservedData): boolean {
  return sexRatios(data).length > 0;
}

/** Boys as a fraction of a year's births: linear between the dataset's ratios and flat outside them, or else the default. */
export function observedMaleShare(data: ObservedData, year: number): number {
  if (!hasSexRatio(data)) return DEFAULT_MALE_SHARE;
  const ratio = pathValue(sexRatios(data), year);
  return ratio / (1 + ratio);
}

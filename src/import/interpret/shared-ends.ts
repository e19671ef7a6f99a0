import type { Period } from '../../engine/data/index.ts';
import type { Notes } from '../common/notes.ts';
import type { Time } from '../labels/time.ts';
import { isOfMigrants } from './ageless.ts';
import type { Subject } from './series.ts';

/** The calendar years that a label covers, given the other periods of its table. */
export type YearsOf = (time: Time, measure: Subject) => Time;

const ROUND_STEP = 5;
/** Life tables for 2019/21 and 2021/23 do both cover 2021. */
const THREE_YEAR_SPAN = 2;

/**
 * The UN's 2020-2025 and 2025-2030 are five years each. They run from one population to the next, and as
 * a bare year's population is that of 31 December, the first is 2021 to 2025.
 */
export function periodReader(times: readonly Period[], notes: Notes): YearsOf {
  const spanOf = ({ fromYear, toYear }: Period): number => toYear - fromYear;
  const distinct = new Map(times.map((time) => [`${time.fromYear}-${time.toYear}`, time]));
  const periods = [...distinct.values()].filter(spanOf).sort((a, b) => a.fromYear - b.fromYear);
  const gaps = periods.slice(1).map(({ fromYear }, index) => fromYear - periods[index].toYear);
  // A period that overlaps the one before, or starts a year after it, shows that both ends are included.
  const areChained = gaps.includes(0) && gaps.every((gap) => gap === 0 || gap > 1);
  const areRound = periods.every(
    ({ fromYear, toYear }) => fromYear % ROUND_STEP === 0 && toYear % ROUND_STEP === 0,
  );

  return (time, measure) => {
    const mayOverlap = spanOf(time) === THREE_YEAR_SPAN && !isOfMigrants(measure);
    if (spanOf(time) === 0 || measure === 'POPULATION' || mayOverlap || !(areChained || areRound))
      return time;
    const { fromYear, toYear } = time;
    notes.addCase(
      'PERIODS_INTERPRETED',
      'Its periods were taken to share their ends, and so to start after their first year',
      {
        text: `${fromYear}-${toYear} is ${spanOf(time) > 1 ? `${fromYear + 1} to ${toYear}` : toYear}`,
        fromYear,
        toYear,
      },
    );
    return { ...time, fromYear: fromYear + 1 };
  };
}

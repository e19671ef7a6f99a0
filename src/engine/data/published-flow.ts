import { type AgeVector, ageVector } from '../ages.ts';
import { spreadByStandardProfile, STANDARD_PROFILE_USED } from '../migration/standard-profile.ts';
import { splitTotals } from '../numerics/split-totals.ts';
import type { Sex } from '../sex.ts';
import type { WithWarnings } from '../warning.ts';
import { inYears } from './cells.ts';
import type { AgeTable, Measure, ObservedData, Period } from './observed-data.ts';
import { lengthOf, periodsOf } from './periods.ts';
import { eventsByAge, lastAgeOf, requireTable } from './single-ages.ts';

/** So few migrants are older that an open group from here on can count at its first age. */
const FEW_MIGRANTS_AGE = 95;

/** One year's migrants by age on 31 December. A longer period's total is split smoothly over its years. */
export function publishedFlow(
  data: ObservedData,
  measure: Measure,
  year: number,
  sex: Sex,
): WithWarnings<AgeVector> {
  const read = (key: number): WithWarnings<AgeVector> => migrantsByAge(requireTable(data, measure, key, sex));
  const periods = [...periodsOf(data, measure)];
  const own =
    periods.find(([key]) => key === year) ??
    periods.find(([, { fromYear, toYear }]) => fromYear <= year && year <= toYear);
  if (!own || lengthOf(own[1]) === 1) return read(year);

  const adjoins = (other: Period): boolean =>
    other === own[1] || other.toYear + 1 === own[1].fromYear || other.fromYear - 1 === own[1].toYear;
  const run = periods.filter(([, period]) => adjoins(period)).sort(([a], [b]) => a - b);
  const bounds = [run[0][1].fromYear, ...run.map(([, period]) => period.toYear + 1)];
  const flows = run.map(([key]) => read(key).value);
  const message = `${measure} is published for longer periods, and was split smoothly over their years, keeping the totals.`;
  return {
    value: ageVector(
      (age) =>
        splitTotals(
          bounds,
          flows.map((flow) => flow[age]),
        )[year - bounds[0]],
    ),
    warnings: [...read(own[0]).warnings, inYears([year], { code: 'PERIODS_SPLIT', message })],
  };
}

function migrantsByAge(table: AgeTable): WithWarnings<AgeVector> {
  const openAge = lastAgeOf(table);
  const open = table.values[table.values.length - 1];
  if (!table.lastIsOpen || openAge >= FEW_MIGRANTS_AGE || Number.isNaN(open)) return eventsByAge(table);
  const { value, warnings } = eventsByAge({ ...table, values: table.values.with(-1, 0) });
  const spread = spreadByStandardProfile(open, openAge);
  const message = `The migrants aged ${openAge} and over were spread over single ages, keeping their total.`;
  const note = openAge === 0 ? STANDARD_PROFILE_USED : { code: 'OPEN_GROUP_SPREAD', message };
  return { value: ageVector((age) => value[age] + spread[age]), warnings: [...warnings, note] };
}

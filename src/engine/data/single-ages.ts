import {
  type AgeVector,
  ageVector,
  fillGaps,
  invalidInput,
  inYears,
  MAX_AGE,
  splitTotals,
  type Warning,
  warning,
  type WithWarnings,
} from '../core/index.ts';
import { closedBounds, isGrouped, missingGroups } from './age-groups.ts';
import { isPerPerson } from './find-table.ts';
import type { AgeTable } from './observed-data.ts';

/**
 * Counts or fertility rates by single age, and zero outside the table. Wider groups are split,
 * keeping their total; an open group stays at its first age, and a missing cell stays NaN.
 */
export function singleAges(table: AgeTable): AgeVector {
  const bounds = closedBounds(table);
  const closed = Math.max(0, bounds.length - 1);
  const totals = table.values
    .subarray(0, closed)
    .map((value, index) =>
      isPerPerson(table.measure) ? value * (bounds[index + 1] - bounds[index]) : value,
    );
  const vector = ageVector();
  if (closed > 0) vector.set(splitTotals(bounds, totals), bounds[0]);
  for (let index = closed; index < table.ages.length; index++) {
    vector[Math.min(MAX_AGE, table.ages[index])] += table.values[index];
  }
  return vector;
}

export function splitWarnings(table: AgeTable): Warning[] {
  if (!isGrouped(table)) return [];
  const message = `The age groups of ${table.measure} were split smoothly into single ages, keeping each group's figure.`;
  return [inYears([table.year], warning('AGE_GROUPS_SPLIT', message, { measures: [table.measure] }))];
}

/** Beyond this share of missing cells, filling them would be inventing a table. */
const MAX_FILLED_SHARE = 1 / 3;

/** Births or migrants by age on 31 December, with missing cells filled from the neighbouring ages. */
export function eventsByAge(table: AgeTable): WithWarnings<AgeVector> {
  const missing = missingGroups(table);
  const cells = `${table.measure} for ${table.sex} is missing at age ${missing.join(', ')}`;
  if (missing.length > table.ages.length * MAX_FILLED_SHARE) {
    throw invalidInput([], `In ${table.year}, ${cells}. That is too much to fill.`);
  }
  const warnings = splitWarnings(table);
  if (missing.length > 0) {
    const message = `${cells}, and was interpolated from the neighbouring ages.`;
    warnings.push(
      inYears(
        [table.year],
        warning('MISSING_CELLS_FILLED', message, { measure: table.measure, sex: table.sex, groups: missing }),
      ),
    );
  }
  const vector = fillGaps(singleAges(table));
  return { value: table.byCompletedAge ? byAgeAtYearEnd(vector) : vector, warnings };
}

/** Half of those who are x at an event have another birthday before the year ends. */
function byAgeAtYearEnd(byCompletedAge: AgeVector): AgeVector {
  const staying = (age: number): number => byCompletedAge[age] / (age === MAX_AGE ? 1 : 2);
  return ageVector((age) => staying(age) + (age === 0 ? 0 : staying(age - 1)));
}

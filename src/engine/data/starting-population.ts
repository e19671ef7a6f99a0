import type { AgeVector } from '../ages.ts';
import { lifeTable } from '../mortality/life-table.ts';
import { type BySex, bySex } from '../sex.ts';
import type { Warning, WithWarnings } from '../warning.ts';
import { lastKnownYear } from '../years.ts';
import type { ObservedData } from './observed-data.ts';
import { mortalityYears, observedMortality } from './observed-mortality.ts';
import { lastAgeOf, requireTable, singleAges } from './single-ages.ts';
import { continueAbove, spreadOpenGroup } from './spread-open-group.ts';

/**
 * The population on 31 December at every single age. The oldest ages follow the dataset's own life
 * table, so that all of its scenarios start alike; `fallbackMortality` serves if it has none.
 */
export function startingPopulation(
  data: ObservedData,
  year: number,
  fallbackMortality: BySex<AgeVector>,
): WithWarnings<BySex<AgeVector>> {
  const years = mortalityYears(data);
  const mortality =
    years.length > 0 ? observedMortality(data, lastKnownYear(years, year)).value : fallbackMortality;
  const warnings: Warning[] = [];
  const value = bySex((sex) => {
    const table = requireTable(data, 'POPULATION', year, sex);
    const lastAge = lastAgeOf(table);
    const { personYears } = lifeTable(mortality[sex], sex);
    if (table.lastIsOpen) {
      warnings.push({
        code: 'OPEN_GROUP_SPREAD',
        message: `The people aged ${lastAge} and over in ${year} were spread over single ages, keeping their total.`,
      });
      return spreadOpenGroup(singleAges(table), lastAge, personYears, table.openGroupShape);
    }
    warnings.push({
      code: 'OLDEST_AGES_ESTIMATED',
      message: `The population of ${year} ends at age ${lastAge}; those aged ${lastAge + 1} and over were estimated from the life table.`,
    });
    return continueAbove(singleAges(table), lastAge, personYears);
  });
  return { value, warnings };
}

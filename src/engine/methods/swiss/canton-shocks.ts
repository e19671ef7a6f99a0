import { bySex, memoize, type Mortality } from '../../core/index.ts';
import { NATIONALITIES, OPEN_AGE } from '../../data/index.ts';
import {
  extraMigrants,
  type FertilityShock,
  type MigrationShock,
  type MortalityShock,
} from '../../models/index.ts';
import { type Cohorts, residentsOf } from './assumed.ts';
import { agesOfGroup, byNationality, cellOf, type Cells, cellsByGroup } from './cell-layout.ts';
import { type SwissMigration, withMoreArrivals } from './exchange.ts';
import type { SwissMortality } from './swiss-mortality.ts';

// A shock is drawn for the whole canton. Nationalities and zones share it, and keep their differences.

/** The life tables are moved when they are read, because the step does not need them. */
export function shockedMortality(mortality: SwissMortality, shock?: MortalityShock): SwissMortality {
  if (!shock) return mortality;
  const lifeTables = memoize<void, SwissMortality['lifeTables']>(() => {
    const moved = memoize((tables: Mortality) => bySex((sex) => shock(tables[sex], sex)));
    return byNationality((nationality) => moved(mortality.lifeTables[nationality]));
  });
  return {
    byAgeReached: cellsByGroup((group) => shock(agesOfGroup(mortality.byAgeReached, group), group.sex)),
    get lifeTables() {
      return lifeTables();
    },
  };
}

/** At an age without births on the central path, both nationalities take the path's rate. */
export function shockedFertility(rates: Cells, shock?: FertilityShock): Cells {
  if (!shock) return rates;
  const shocked = rates.slice();
  for (const nationality of NATIONALITIES) {
    for (let age = 0, cell = cellOf(nationality, 'FEMALE', 0); age <= OPEN_AGE; age++, cell++) {
      shocked[cell] =
        shock.central[age] > 0 ? (rates[cell] * shock.rates[age]) / shock.central[age] : shock.rates[age];
    }
  }
  return shocked;
}

export function shockedMigration(
  moves: SwissMigration,
  cohorts: Cohorts,
  shock?: MigrationShock,
): SwissMigration {
  return shock ? withMoreArrivals(moves, extraMigrants(shock, residentsOf(cohorts))) : moves;
}

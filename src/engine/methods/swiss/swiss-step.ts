import { memoize, SEXES, type State } from '../../core/index.ts';
import { NATIONALITIES, OPEN_AGE } from '../../data/index.ts';
import type { Cohorts } from './assumed.ts';
import type { CantonRates } from './canton-rates.ts';
import {
  type ByNationality,
  byNationality,
  type CantonFactor,
  CELL_COUNT,
  cellOf,
  type Cells,
  ENTRIES,
  readOpening,
  type YearLedger,
} from './cell-layout.ts';
import { CohortMover, shareOut } from './cohort-mover.ts';
import type { Regionalisation } from './regionalisation.ts';

const FOREIGN_FIRST = ['FOREIGN', 'NATIONAL'] as const;

/**
 * One year of the Swiss Federal Statistical Office's model, in every zone. Statistik Aargau (2020),
 * "Technischer Begleitbericht zu den Aargauer Bevölkerungsprojektionen", section 1.5. Fills `ledger` if given.
 */
export function swissStep(
  previous: State,
  rates: CantonRates,
  regions: Regionalisation,
  ledger?: YearLedger,
): State {
  const mover = new CohortMover(rates, regions, ledger);
  const cohort = new Float64Array(regions.zoneCount);
  for (const sex of SEXES) {
    for (let age = 1; age <= OPEN_AGE; age++) {
      for (const nationality of FOREIGN_FIRST) {
        const cell = cellOf(nationality, sex, age);
        readOpening(previous, cell, cohort);
        mover.advance(cell, nationality === 'FOREIGN', cohort);
      }
    }
  }
  const babies = babiesBorn(previous, mover.state, rates, regions);
  for (const sex of SEXES) {
    const share = sex === 'MALE' ? rates.fertility.maleShare : 1 - rates.fertility.maleShare;
    for (const nationality of FOREIGN_FIRST) {
      const [cell, born] = [cellOf(nationality, sex, 0), babies[nationality].map((count) => count * share)];
      mover.book(ENTRIES.births, cell, born);
      mover.advance(cell, nationality === 'FOREIGN', born);
    }
  }
  return mover.state;
}

/** By the baby's nationality. The paper averages mothers at one age; the Office's results follow the cohort. */
function babiesBorn(
  previous: State,
  closing: State,
  { fertility, nationalBirthShare }: CantonRates,
  { zoneCount, factors, held }: Regionalisation,
): ByNationality<Float64Array> {
  const babies = byNationality(() => new Float64Array(zoneCount));
  const [mothers, births] = [new Float64Array(zoneCount), new Float64Array(zoneCount)];
  for (const nationality of NATIONALITIES) {
    for (let age = 1; age <= OPEN_AGE; age++) {
      const cell = cellOf(nationality, 'FEMALE', age);
      const rate = fertility.rates[cell];
      if (rate === 0) continue;
      readOpening(previous, cell, mothers);
      for (let zone = 0; zone < zoneCount; zone++)
        mothers[zone] = (mothers[zone] + closing[cell * zoneCount + zone]) / 2;
      shareOut(births, mothers, factors.FERTILITY, { rate, count: 0, held });
      const national = nationality === 'FOREIGN' ? nationalBirthShare[cell] : 1;
      for (let zone = 0; zone < zoneCount; zone++) {
        babies.NATIONAL[zone] += births[zone] * national;
        babies.FOREIGN[zone] += births[zone] * (1 - national);
      }
    }
  }
  return babies;
}

/** Held to the canton, the factors change none of its totals. */
export function cohortsAfter(previous: State, { zoneCount, factors, held }: Regionalisation): Cohorts {
  const summed = memoize((kind: CantonFactor | undefined) =>
    weightedCohorts(previous, kind ? factors[kind] : new Float64Array(zoneCount).fill(1)),
  );
  return (kind) => summed(held ? undefined : kind);
}

function weightedCohorts(previous: State, weights: Float64Array): Cells {
  const [sums, cohort] = [new Float64Array(CELL_COUNT), new Float64Array(weights.length)];
  for (let cell = 0; cell < CELL_COUNT; cell++) {
    readOpening(previous, cell, cohort);
    let total = 0;
    for (let zone = 0; zone < cohort.length; zone++) total += cohort[zone] * weights[zone];
    sums[cell] = total;
  }
  return sums;
}

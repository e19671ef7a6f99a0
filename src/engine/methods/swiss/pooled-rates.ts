import {
  type AgeVector,
  ageVector,
  bySex,
  type BySex,
  MAX_AGE,
  type Migration,
  type Sex,
  type YearRates,
} from '../../core/index.ts';
import { OPEN_AGE } from '../../data/index.ts';
import type { Selection } from '../../population/index.ts';
import { ratesOnDemand } from '../regions/index.ts';
import { type CantonResults, moveKindsOf, nationalitiesOf, sumEntries, sumRow } from './canton-results.ts';
import { ARRIVALS, cellOf, DEPARTURES, ENTRIES, GROUP_LENGTH, groupOf, totalRow } from './cell-layout.ts';

/** A selection's rates, weighted by its opening cohorts. */
export function pooledRates(results: CantonResults, selection: Selection, year: number): YearRates {
  const { fertility, migration } = results.rates(year);
  return ratesOnDemand(
    { maleShare: fertility.maleShare, isGross: migration.netOnly.length === 0 },
    {
      mortality: () => bySex((sex) => pooledMortality(results, selection, year, sex)),
      fertility: () => pooledFertility(results, selection, year),
      flows: () => plannedFlows(results, selection, year),
    },
  );
}

/** The selection's opening cohorts of one group. At age 0 they are the year's babies, where those are known. */
function openingCohorts(
  results: CantonResults,
  selection: Selection,
  year: number,
  first: number,
): Float64Array {
  const { baseYear, endYear } = results.assumptions;
  const [previous, cohorts] = [results.before(year), new Float64Array(GROUP_LENGTH)];
  for (let age = 0; age <= OPEN_AGE; age++) {
    cohorts[Math.min(age + 1, OPEN_AGE)] += sumRow(results, selection, previous, first + age);
  }
  const babies = totalRow(ENTRIES.births, groupOf(first));
  cohorts[0] =
    year > baseYear && year <= endYear
      ? sumRow(results, selection, results.before(year + 1), babies)
      : cohorts[1];
  return cohorts;
}

/** With nobody to weigh by, the nationals' rate stands. */
function pooledMortality(results: CantonResults, selection: Selection, year: number, sex: Sex): AgeVector {
  const { lifeTables } = results.rates(year).mortality;
  const [national, foreign] = [lifeTables.NATIONAL[sex], lifeTables.FOREIGN[sex]];
  if (selection.nationality === 'FOREIGN') return foreign;
  if (selection.nationality || national === foreign) return national;
  const nationals = openingCohorts(results, selection, year, cellOf('NATIONAL', sex, 0));
  const foreigners = openingCohorts(results, selection, year, cellOf('FOREIGN', sex, 0));
  const pooled = national.slice();
  for (let age = 0; age <= MAX_AGE; age++) {
    const reached = Math.min(age, OPEN_AGE);
    if (foreigners[reached] === 0) continue;
    pooled[age] +=
      (foreign[age] - national[age]) * (foreigners[reached] / (foreigners[reached] + nationals[reached]));
  }
  return pooled;
}

/** With no women to weigh by, the zones' mean factor and the first nationality's rate stand. */
function pooledFertility(results: CantonResults, selection: Selection, year: number): AgeVector {
  const { zoneCount, factors } = results.regions;
  const [{ rates }, scale, previous] = [
    results.rates(year).fertility,
    results.fertilityScale(year),
    results.before(year),
  ];
  const [{ zones }, nationalities] = [selection, nationalitiesOf(selection)];
  const meanFactor = zones.reduce((sum, zone) => sum + factors.FERTILITY[zone], 0) / zones.length;
  return ageVector((age) => {
    if (age === 0 || age > OPEN_AGE) return 0;
    const cells = nationalities.map((nationality) => cellOf(nationality, 'FEMALE', age));
    if (cells.every((cell) => rates[cell] === 0)) return 0;
    let [births, women] = [0, 0];
    for (const cell of cells) {
      for (const zone of zones) {
        const cohort = previous[(cell - 1) * zoneCount + zone];
        births += cohort * factors.FERTILITY[zone] * scale[cell] * rates[cell];
        women += cohort;
      }
    }
    return women > 0 ? births / women : meanFactor * rates[cells[0]];
  });
}

/** As assumed, so departures include those that were capped. */
function plannedFlows(
  results: CantonResults,
  selection: Selection,
  year: number,
): Omit<Migration, 'isGross'> {
  const kinds = moveKindsOf(results, selection);
  const flow = (entries: readonly number[]): BySex<AgeVector> =>
    bySex((sex) => {
      const vector = ageVector();
      vector.set(sumEntries(results, selection, year, [sex], entries));
      return vector;
    });
  return {
    immigration: flow(kinds.map((kind) => ARRIVALS[kind])),
    emigration: flow([...kinds.map((kind) => DEPARTURES[kind]), ENTRIES.cappedEmigration]),
  };
}

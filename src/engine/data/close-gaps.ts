import {
  AGE_COUNT,
  ageVector,
  type AgeVector,
  asNetMigration,
  bySex,
  type BySex,
  emptyState,
  type Fertility,
  flowsOf,
  midYearStep,
  type Migration,
  type Mortality,
  NO_MIGRATION,
  populationOf,
  type Sex,
  SEXES,
  sumAges,
} from '../core/index.ts';
import { boundsOf } from './age-groups.ts';
import { closingStock } from './exposure.ts';
import { requireTable } from './find-table.ts';
import type { AgeTable, ObservedData } from './observed-data.ts';
import { stockByAge } from './starting-population.ts';

type People = BySex<AgeVector>;

/** The years from one stock to the next, and the rates that hold in them. */
export interface Passage {
  readonly years: readonly number[];
  readonly mortality: (year: number) => Mortality;
  /** Absent where it is not known. The children born on the way are then left out. */
  readonly fertility?: (year: number) => Fertility;
}

const NOBODY = bySex(() => ageVector());
const ONE_EACH = asNetMigration(bySex(() => ageVector(() => 1)));
const NO_BIRTHS: Fertility = { rates: NOBODY.FEMALE, maleShare: 0 };

/** The people at the passage's end, by the step of DESTATIS. */
export function carry(
  start: People,
  { years, mortality, fertility }: Passage,
  migration: (year: number) => Migration,
): People {
  let state = emptyState();
  for (const sex of SEXES) populationOf(state)[sex].set(start[sex]);
  for (const year of years) {
    state = midYearStep(state, mortality(year - 1), {
      mortality: mortality(year),
      fertility: fertility?.(year) ?? NO_BIRTHS,
      migration: migration(year),
    });
  }
  return populationOf(state);
}

/**
 * The net migration that takes `opening` to the dataset's stock at the passage's end. Each cohort gains the same
 * number in every year, and those who are then `endAge` or older gain nothing.
 */
export function closeGaps(
  data: ObservedData,
  opening: People,
  passage: Passage,
  endAge: number,
): (year: number) => Migration {
  const { years, mortality, fertility } = passage;
  const closingYear = years[years.length - 1];
  const leftOfOneEach = carry(NOBODY, { years, mortality }, () => ONE_EACH);
  const stocks = bySex((sex) =>
    closingStock(requireTable(data, 'POPULATION', closingYear, sex), closingYear),
  );
  const counted = bySex((sex) => stockByAge(stocks[sex], mortality(closingYear)[sex]).value);
  const bornOnTheWay = years.length;

  function yearlyGains(migration: (year: number) => Migration, under: number): People {
    const carried = carry(opening, passage, migration);
    return bySex((sex) => {
      const expected = carried[sex];
      // Without fertility the children would otherwise pass for migrants of the other ages in their group.
      if (!fertility) expected.set(counted[sex].subarray(0, bornOnTheWay));
      const gaps = gapsTo(stocks[sex], counted[sex], expected, under);
      return ageVector((age) => (age < endAge ? gaps[age] / leftOfOneEach[sex][age] || 0 : 0));
    });
  }
  /** Each year's flows are views of one longer vector, since a sum holds those of hundreds of countries. */
  function alongCohorts(gains: People): (year: number) => Migration {
    const padded = (sex: Sex): Float64Array => {
      const net = new Float64Array(AGE_COUNT + years.length);
      net.set(gains[sex]);
      return net;
    };
    const flows = asNetMigration(bySex(padded));
    return (year) => ({
      ...flowsOf((flow, sex) =>
        flows[flow][sex].subarray(closingYear - year, closingYear - year + AGE_COUNT),
      ),
      isGross: false,
    });
  }

  // The mothers come first, because the migrants among them change the number of children born.
  const gains = yearlyGains(() => NO_MIGRATION, AGE_COUNT);
  for (const sex of SEXES) gains[sex].fill(0, 0, bornOnTheWay);
  if (fertility) {
    const children = yearlyGains(alongCohorts(gains), bornOnTheWay);
    for (const sex of SEXES) gains[sex].set(children[sex].subarray(0, bornOnTheWay));
  }
  return alongCohorts(gains);
}

/** Stays of a group that is to be emptied, so that rounding never asks for more emigrants than there are. */
const TRACE = 1e-12;

/** Only a group's total is known, so its gap is shared among its ages under `endAge` by their expected size. */
function gapsTo(stock: AgeTable, counted: AgeVector, expected: AgeVector, endAge: number): AgeVector {
  const gaps = ageVector();
  const bounds = boundsOf(stock).map((bound) => Math.min(bound, AGE_COUNT));
  bounds.slice(1).forEach((end, index) => {
    const [from, last] = [bounds[index], Math.min(end, endAge) - 1];
    const all = sumAges(expected, from, end - 1);
    const gap = (sumAges(counted, from, end - 1) || TRACE * all) - all;
    const size = sumAges(expected, from, last);
    for (let age = from; age <= last; age++) {
      gaps[age] = size > 0 ? gap * (expected[age] / size) : counted[age];
    }
  });
  return gaps;
}

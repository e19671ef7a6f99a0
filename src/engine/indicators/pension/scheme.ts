import {
  AGE_COUNT,
  AGES,
  type AgeVector,
  ageVector,
  type BySex,
  bySex,
  checkBounds,
  checkNumber,
  FRACTION,
  invalidInput,
  MAX_AGE,
  memoize,
  within,
} from '../../core/index.ts';
import { DEFAULT_WORKING_AGE } from '../common/index.ts';
import { type Benefit, benefits } from './benefits.ts';
import { type SavingPlan, savingPlans } from './funded-pillar.ts';
import { type EmploymentBand, type PensionInput, unlessFemale } from './pension-input.ts';
import { type Retirement, retirement } from './retirement.ts';

/** What one inhabitant of each age and sex adds to a total on 31 December. */
export type Weights = (year: number) => BySex<AgeVector>;

/** A system's rules for every year and birth year. It knows no population, so projections can share it. */
export interface Scheme {
  /** Amounts are given for this year. */
  readonly referenceYear: number;
  /** Sums start in this year, and present values refer to it. */
  readonly firstYear: number;
  readonly wage: (year: number) => number;
  /** The share of a birth year with a saving plan who follow it. */
  readonly savers: BySex<number>;
  readonly retirement: Retirement;
  readonly savingPlan: (birthYear: number) => SavingPlan | null;
  /** `contributors` and `pensioners` are shares of the people of each age; the others are their monthly pensions. */
  readonly weights: Record<'contributors' | 'pensioners' | 'payAsYouGo' | 'carriedOver' | 'funded', Weights>;
}

export function scheme(input: PensionInput, baseYear: number, rise: (year: number) => number): Scheme {
  const referenceYear = input.referenceYear ?? baseYear;
  const ages = retirement(input, rise);
  const paid = benefits(input, ages, referenceYear);
  const savingPlan = savingPlans(input, ages, paid, referenceYear);
  const employment = employmentRates(input);
  const coverage = unlessFemale(input.coverageRate ?? 1, input.coverageRateFemale);
  const participation = input.funded?.participationRate ?? 1;

  const contributors: Weights = memoize((year) => {
    const retired = ages.retired(year);
    return bySex((sex) => {
      const weights = employment[sex].slice();
      for (let age = ages.lowestAge; age < AGE_COUNT; age++) weights[age] *= 1 - retired[age];
      return weights;
    });
  });
  const perPensioner = (benefit: Benefit): Weights =>
    memoize((year) => {
      const retired = ages.retired(year);
      return bySex((sex) => {
        const weights = ageVector();
        for (let age = ages.lowestAge; age < AGE_COUNT; age++) {
          if (retired[age] > 0) weights[age] = coverage[sex] * retired[age] * benefit(year, year - age, sex);
        }
        return weights;
      });
    });

  return {
    referenceYear,
    firstYear: Math.max(referenceYear, baseYear, input.earliestYear ?? baseYear),
    wage: (year) => input.annualWage * (1 + (input.wageGrowth ?? 0)) ** (year - referenceYear),
    savers: bySex((sex) => participation * coverage[sex]),
    retirement: ages,
    savingPlan,
    weights: {
      contributors,
      pensioners: perPensioner(() => 1),
      payAsYouGo: perPensioner(paid.payAsYouGo),
      carriedOver: perPensioner(paid.carriedOver),
      funded: perPensioner(
        (_, birthYear, sex) => participation * (savingPlan(birthYear)?.monthlyPension[sex] ?? 0),
      ),
    },
  };
}

/** Myšičková (2007), chapter 6. */
const DEFAULT_EMPLOYMENT_RATE = 0.7;

/** The share of each age who contribute as long as they are not retired. */
function employmentRates(input: PensionInput): BySex<AgeVector> {
  return bySex((sex) => {
    const rates = ageVector().fill(input.employmentRate ?? DEFAULT_EMPLOYMENT_RATE);
    for (const band of input.employmentByAge ?? []) {
      if ((band.sex ?? sex) === sex) rates.fill(band.rate, band.fromAge ?? 0, (band.toAge ?? MAX_AGE) + 1);
    }
    return rates.fill(0, 0, input.workingAge ?? DEFAULT_WORKING_AGE);
  });
}

export function checkEmploymentBands(bands: readonly EmploymentBand[]): void {
  bands.forEach((band, index) =>
    within(['employmentByAge', index], () => {
      checkBounds(band, ['fromAge', 'toAge'], AGES);
      checkNumber(['rate'], band.rate, FRACTION);
      const first = bands.findIndex((other) => overlap(band, other));
      if (first < index) {
        throw invalidInput([], `employmentByAge[${index}] overlaps employmentByAge[${first}].`);
      }
    }),
  );
}

function overlap(a: EmploymentBand, b: EmploymentBand): boolean {
  if (a.sex && b.sex && a.sex !== b.sex) return false;
  return Math.max(a.fromAge ?? 0, b.fromAge ?? 0) <= Math.min(a.toAge ?? MAX_AGE, b.toAge ?? MAX_AGE);
}

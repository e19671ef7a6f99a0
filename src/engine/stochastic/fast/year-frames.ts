import { type AgeVector, ageVector, sumAges } from '../../ages.ts';
import { type BySex, bySex, type Sex } from '../../sex.ts';
import { yearsFromTo } from '../../years.ts';
import type { FertilityLine } from '../fertility/fertility-model.ts';
import type { MigrationLine } from '../migration/migration-line.ts';
import { rateOfProbability } from '../mortality/death-rates.ts';
import type { RandomModel } from '../paths/random-model.ts';

/** One sex in one year: the central inputs, and what the path last run made of them. */
export class SexFrame {
  /** Half of each central death rate. Infinite where death is certain. */
  readonly centralHalfRates: AgeVector;
  readonly arrivalShares: AgeVector;
  readonly departureShares: AgeVector;
  readonly arrivalShare: number;
  readonly departureShare: number;

  /** h = m/2, at most 1, so that q = 2h/(1 + h). */
  readonly halfRates = ageVector();
  readonly people = ageVector();
  // NaN makes V8 lay these out as floats from the start.
  total = NaN;
  /** Of those aged 1 and over, like the three sums below. */
  cappedEmigration = NaN;
  young = NaN;
  under65 = NaN;
  under67 = NaN;
  lifeExpectancy = NaN;
  births = NaN;
  deaths = NaN;
  immigration = NaN;
  emigration = NaN;

  constructor(qx: AgeVector, migration: MigrationLine, sex: Sex) {
    this.centralHalfRates = qx.map((q) => (q < 1 ? rateOfProbability(q) / 2 : Infinity));
    this.arrivalShares = migration.arrivalShares[sex];
    this.departureShares = migration.departureShares[sex];
    this.arrivalShare = sumAges(this.arrivalShares);
    this.departureShare = sumAges(this.departureShares);
  }
}

export interface YearFrame extends BySex<SexFrame> {
  readonly year: number;
  readonly fertility: FertilityLine;
  readonly firstFertileAge: number;
  readonly lastFertileAge: number;
  readonly maleShare: number;
  readonly migration: MigrationLine;
  /** What this year's women bear: in this year under DESTATIS, and in the next under LESLIE. */
  birthsDue: number;
  totalFertilityRate: number;
}

/** A frame for each year from the base year on. A component that is not random is a flat line. */
export function yearFrames(model: RandomModel): YearFrame[] {
  const { baseYear, endYear, rates } = model.central;
  return yearsFromTo(baseYear, endYear).map((year) => {
    const central = rates(year);
    const fertility = model.fertility?.lineAt(year) ?? {
      intercept: central.fertility.rates,
      slope: ageVector(),
    };
    const isFertile = (_: number, age: number): boolean =>
      fertility.intercept[age] !== 0 || fertility.slope[age] !== 0;
    const { immigration: arrivalShares, emigration: departureShares, isGross } = central.migration;
    const migration = model.migration?.lineAt(year) ?? {
      arrivals: 1,
      departures: 1,
      arrivalShares,
      departureShares,
      isGross,
    };
    const { MALE, FEMALE } = bySex((sex) => new SexFrame(central.mortality[sex], migration, sex));
    return {
      MALE,
      FEMALE,
      year,
      fertility,
      firstFertileAge: Math.max(0, fertility.slope.findIndex(isFertile)),
      lastFertileAge: fertility.slope.findLastIndex(isFertile),
      maleShare: central.fertility.maleShare,
      migration,
      birthsDue: NaN,
      totalFertilityRate: NaN,
    };
  });
}

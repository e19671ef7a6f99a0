import { AGE_COUNT, type AgeVector, ageVector, sumAges } from '../../ages.ts';
import { EARLY_INFANT_DEATHS } from '../../projection/destatis-step.ts';
import { type Sex, SEXES } from '../../sex.ts';
import type { MigrationLine } from '../migration/migration-line.ts';
import { rateOfProbability } from '../mortality/death-rates.ts';
import type { RandomModel } from '../paths/random-model.ts';
import { BYTES, INPUT, LANE, PAIR, SHARED } from './layout.ts';

/** What the caller of the kernel needs of a year. */
export interface LoadedYear {
  readonly migration: MigrationLine;
  readonly fertilityLogit: number;
  /** Offsets into a vector, in bytes. */
  readonly firstFertile: number;
  readonly pastFertile: number;
}

export function writePair(heap: Float64Array, start: number, valueOf: (sex: Sex) => number): void {
  for (const sex of SEXES) heap[start + LANE[sex]] = valueOf(sex);
}

export function writeVector(heap: Float64Array, start: number, vectorOf: (sex: Sex) => AgeVector): void {
  for (const sex of SEXES) {
    const vector = vectorOf(sex);
    for (let age = 0; age < AGE_COUNT; age++) heap[start + age * PAIR + LANE[sex]] = vector[age];
  }
}

export function loadShared(heap: Float64Array, { method, mortality }: RandomModel): void {
  const isLeslie = method === 'LESLIE';
  writeVector(heap, SHARED.b, (sex) => mortality?.loadings[sex] ?? ageVector());
  writePair(heap, SHARED.earlyInfantDeaths, (sex) => (isLeslie ? 1 / 2 : EARLY_INFANT_DEATHS[sex]));
}

/** Writes a year's central rates at `start`. A component that is not random is a flat line. */
export function loadYear(heap: Float64Array, start: number, model: RandomModel, year: number): LoadedYear {
  const { rates, baseYear } = model.central;
  const central = rates(year);
  const { intercept, slope } = model.fertility?.lineAt(year) ?? {
    intercept: central.fertility.rates,
    slope: ageVector(),
  };
  const { immigration, emigration, isGross } = central.migration;
  const migration = model.migration?.lineAt(year) ?? {
    arrivals: 1,
    departures: 1,
    arrivalShares: immigration,
    departureShares: emigration,
    isGross,
  };
  const { maleShare } = rates(model.method === 'LESLIE' ? Math.max(baseYear, year - 1) : year).fertility;

  writeVector(heap, start + INPUT.halfRates, (sex) =>
    central.mortality[sex].map((q) => (q < 1 ? rateOfProbability(q) / 2 : Infinity)),
  );
  writeVector(heap, start + INPUT.arrivalShares, (sex) => migration.arrivalShares[sex]);
  writeVector(heap, start + INPUT.departureShares, (sex) => migration.departureShares[sex]);
  writeVector(heap, start + INPUT.netMigration, (sex) =>
    immigration[sex].map((count, age) => count - emigration[sex][age]),
  );
  writeVector(heap, start + INPUT.fertilityIntercept, () => intercept);
  writeVector(heap, start + INPUT.fertilitySlope, () => slope);
  writePair(heap, start + INPUT.arrivalShare, (sex) => sumAges(migration.arrivalShares[sex]));
  writePair(heap, start + INPUT.departureShare, (sex) => sumAges(migration.departureShares[sex]));
  writePair(heap, start + INPUT.birthShare, (sex) => (sex === 'MALE' ? maleShare : 1 - maleShare));

  const isFertile = (_: number, age: number): boolean => intercept[age] !== 0 || slope[age] !== 0;
  return {
    migration,
    fertilityLogit: model.fertility?.logitAt(year) ?? 0,
    firstFertile: Math.max(0, slope.findIndex(isFertile)) * PAIR * BYTES,
    pastFertile: (slope.findLastIndex(isFertile) + 1) * PAIR * BYTES,
  };
}

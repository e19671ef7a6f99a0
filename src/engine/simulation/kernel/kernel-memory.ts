import {
  AGE_COUNT,
  type AgeVector,
  ageVector,
  among,
  EARLY_INFANT_DEATHS,
  rateOfProbability,
  type Sex,
  SEXES,
  sumAges,
  within,
  type YearRates,
} from '../../core/index.ts';
import { adjusted, methodOf, type MigrationLine, migrationLine } from '../../methods/index.ts';
import type { FertilitySampler, MigrationShock } from '../../models/index.ts';
import type { RandomModel } from '../paths/index.ts';

/**
 * Where things lie in the kernel's memory, counted in float64. A pair holds the men's value and then
 * the women's, and a vector holds a pair for each age.
 */
export const PAIR = 2;
export const VECTOR = AGE_COUNT * PAIR;
export const LANE = { MALE: 0, FEMALE: 1 } as const;
export const BYTES = Float64Array.BYTES_PER_ELEMENT;

/** The offset of each field in turn, and the `size` of them all. */
function struct<Field extends string>(sizes: Record<Field, number>): Record<Field | 'size', number> {
  let size = 0;
  const offsets = Object.entries<number>(sizes).map(([field, own]) => [field, (size += own) - own]);
  return Object.fromEntries([...offsets, ['size', size]]) as Record<Field | 'size', number>;
}

/** At the start of the memory: what holds for all years. */
export const SHARED = struct({
  b: VECTOR,
  /** The share of infant deaths that fall before the end of the year of birth. */
  earlyInfantDeaths: PAIR,
  survivors: VECTOR,
});

/** One for each year: its central rates, and the path's own figures. */
export const INPUT = struct({
  remainder: PAIR,
  arrivals: PAIR,
  departures: PAIR,
  fertilityLevel: PAIR,
  fertilityScale: PAIR,
  birthShare: PAIR,
  /** The sums of the two vectors of shares. */
  arrivalShare: PAIR,
  departureShare: PAIR,
  /** Half of each central death rate. Infinite where death is certain. */
  halfRates: VECTOR,
  arrivalShares: VECTOR,
  departureShares: VECTOR,
  /** On the central path. */
  netMigration: VECTOR,
  /** Both lanes hold the women's. */
  fertilityIntercept: VECTOR,
  fertilitySlope: VECTOR,
});

/** What the kernel makes of a year. */
export const STATE = struct({
  /** h = m/2, at most 1, so that q = 2h/(1 + h). */
  halfRates: VECTOR,
  people: VECTOR,
  q0: PAIR,
  /** The birthdays that someone aged exactly 1 can expect to see. */
  birthdays: PAIR,
  /** Those aged 20-64, 65-66 and 67 or over, and everyone. */
  working: PAIR,
  retiring: PAIR,
  retired: PAIR,
  total: PAIR,
  totalFertilityRate: PAIR,
  /** What this year's women bear, whether in this year or the next. */
  birthsDue: PAIR,
  births: PAIR,
  deaths: PAIR,
  immigration: PAIR,
  emigration: PAIR,
});

/** The age bands that the kernel sums, after those aged 1-19. */
export const BANDS = [
  { fromAge: 20, toAge: 64, field: STATE.working },
  { fromAge: 65, toAge: 66, field: STATE.retiring },
  { fromAge: 67, toAge: AGE_COUNT - 1, field: STATE.retired },
] as const;

/** What the caller of the kernel needs of a year. */
export interface LoadedYear {
  /** For one resident, if `growsWithResidents`. */
  readonly migration: MigrationLine;
  readonly growsWithResidents: boolean;
  /** What a gap of 1 does. Absent where migration is not random. */
  readonly unitShock?: MigrationShock;
  /** Absent where fertility is not random. */
  readonly fertility?: ReturnType<NonNullable<FertilitySampler['onLine']>>;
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

export function isYearEndStep({ assumptions }: RandomModel): boolean {
  return methodOf(assumptions).kernel === 'MIGRANTS_AT_YEAR_END';
}

export function loadShared(heap: Float64Array, model: RandomModel): void {
  const isLeslie = isYearEndStep(model);
  writeVector(heap, SHARED.b, (sex) => model.mortality?.loadings?.[sex] ?? ageVector());
  writePair(heap, SHARED.earlyInfantDeaths, (sex) => (isLeslie ? 1 / 2 : EARLY_INFANT_DEATHS[sex]));
}

/** Writes a year's central rates at `start`. A component that is not random is a flat line. */
export function loadYear(
  heap: Float64Array,
  start: number,
  model: RandomModel,
  rates: (year: number) => YearRates,
  year: number,
): LoadedYear {
  const { baseYear } = model.central;
  const central = rates(year);
  const fertility = model.fertility?.onLine?.(year);
  const adjust = (vector: AgeVector): AgeVector =>
    adjusted(vector, model.assumptions.adjustments, 'FERTILITY', year, 'FEMALE');
  const [intercept, slope] = fertility
    ? [adjust(fertility.intercept), adjust(fertility.slope)]
    : [central.fertility.rates, ageVector()];
  const flows = among(central.migration, 1);
  const { immigration, emigration, isGross } = flows;
  const unitShock = model.migration?.shock([1], year);
  const migration = unitShock
    ? within(['migration'], () => migrationLine(flows, unitShock))
    : {
        arrivals: 1,
        departures: 1,
        arrivalShares: immigration,
        departureShares: emigration,
        isGross,
      };
  const { maleShare } = rates(isYearEndStep(model) ? Math.max(baseYear, year - 1) : year).fertility;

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
  writePair(heap, start + INPUT.fertilityScale, () => 1);
  writePair(heap, start + INPUT.arrivalShare, (sex) => sumAges(migration.arrivalShares[sex]));
  writePair(heap, start + INPUT.departureShare, (sex) => sumAges(migration.departureShares[sex]));
  writePair(heap, start + INPUT.birthShare, (sex) => (sex === 'MALE' ? maleShare : 1 - maleShare));

  const isFertile = (_: number, age: number): boolean => intercept[age] !== 0 || slope[age] !== 0;
  return {
    migration,
    growsWithResidents: flows !== central.migration,
    unitShock,
    fertility,
    firstFertile: Math.max(0, slope.findIndex(isFertile)) * PAIR * BYTES,
    pastFertile: (slope.findLastIndex(isFertile) + 1) * PAIR * BYTES,
  };
}

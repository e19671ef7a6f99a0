import { AGE_COUNT } from '../../ages.ts';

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

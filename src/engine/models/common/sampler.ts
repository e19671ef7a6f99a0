import { xoroshiro128plusFromState } from 'pure-rand/generator/xoroshiro128plus';
import type { AgeVector, Migration, Sex, Warning } from '../../core/index.ts';

/** One path's gaps to the central path: for each of a model's indices, a value a year from the base year on. */
export type Gaps = readonly Float64Array[];

/** How a component strays from its central path. A `Shock` is what any method applies to a year's rates. */
export interface Sampler<Shock> {
  /** The function returned overwrites its last result. A later `lastYear` extends the same paths. */
  readonly drawer: (lastYear: number) => (seed: number, path: number) => Gaps;
  /** From each index's gap in that year. */
  readonly shock: (gaps: readonly number[], year: number) => Shock;
  readonly warnings?: readonly Warning[];
}

/** Moves any table of probabilities of dying. */
export type MortalityShock = (qx: AgeVector, sex: Sex) => AgeVector;

/** The births per woman on a path and on the central path, both before any adjustment. */
export interface FertilityShock {
  readonly rates: AgeVector;
  readonly central: AgeVector;
}

export interface MigrationShock {
  /** Added to the arrivals. Once nobody arrives, the rest of a loss adds to the departures. */
  readonly persons: number;
  /** The same for each of the path's residents at the start of the year. */
  readonly perResident?: number;
  /** Set if those extra departures have the arrivals' ages, and not those of the others who leave. */
  readonly leaveLikeArrivals?: boolean;
  /** Set if net figures are to lend the shock less of their ages than `pattern` does. */
  readonly prefersPattern?: boolean;
  /** Gives its ages to a flow that is empty on the central path. */
  readonly pattern: () => Migration;
}

export function extraMigrants({ persons, perResident = 0 }: MigrationShock, residents: number): number {
  return persons + perResident * residents;
}

/** One path's shocks in any year from the base year on. Absent where a component is not random. */
export interface Shocks {
  readonly mortality?: (year: number) => MortalityShock;
  readonly fertility?: (year: number) => FertilityShock;
  readonly migration?: (year: number) => MigrationShock;
}

/** Each component draws from a stream of its own, so changing one leaves the others' shocks alone. */
const STREAMS = { mortality: 1, fertility: 2, migration: 3 } as const;
/** 2^32 over the golden ratio, which spreads consecutive counters widely. */
const GOLDEN = 0x9e3779b9;
const INT32_TO_UNIT = 2 ** -31;

/** The finaliser of Appleby's MurmurHash3. Similar seeds would otherwise start alike. */
function mix(value: number): number {
  let bits = Math.imul(value ^ (value >>> 16), 0x85ebca6b);
  bits = Math.imul(bits ^ (bits >>> 13), 0xc2b2ae35);
  return bits ^ (bits >>> 16);
}

/**
 * Fills `out`, whose length is even, with standard normal draws that depend on the seed, the path
 * and the stream alone. A longer array starts with the same draws. Marsaglia and Bray (1964), "A
 * convenient method for generating normal variables".
 */
export function drawNormals(
  out: Float64Array,
  seed: number,
  path: number,
  stream: keyof typeof STREAMS,
): void {
  const word = (index: number): number =>
    mix(
      mix(seed + Math.imul(GOLDEN, 4 * STREAMS[stream] + index)) + mix(path + Math.imul(GOLDEN, index + 1)),
    );
  const generator = xoroshiro128plusFromState([word(0), word(1), word(2), word(3)]);
  for (let index = 0; index < out.length;) {
    const u = (generator.next() + 0.5) * INT32_TO_UNIT;
    const v = (generator.next() + 0.5) * INT32_TO_UNIT;
    const radius = u * u + v * v;
    if (radius >= 1) continue;
    const scale = Math.sqrt((-2 * Math.log(radius)) / radius);
    out[index++] = u * scale;
    out[index++] = v * scale;
  }
}

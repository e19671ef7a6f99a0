import { xoroshiro128plusFromState } from 'pure-rand/generator/xoroshiro128plus';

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

import fc from 'fast-check';
import { encodeBlock } from '../../../src/engine/simulation/results/block.ts';
import { Distribution } from '../../../src/engine/simulation/results/distribution.ts';
import { bucketSorter, joinBlocks } from '../../../src/engine/simulation/results/sample.ts';
import { chunksOf } from '../../../src/engine/simulation/simulate.ts';
import { refusal } from './scenarios.ts';

/** Five paths in two blocks: all alike in 2020, spread in 2021, and one undefined in 2022. */
const distribution = new Distribution(
  { kind: 'POPULATION' },
  { baseYear: 2020, endYear: 2022 },
  joinBlocks([
    encodeBlock(Float64Array.of(7.1, 40, 1, 7.1, 10, NaN, 7.1, 20, 3), 3, 3),
    encodeBlock(Float64Array.of(7.1, 100, 4, 7.1, 30, 5), 3, 2),
  ]),
);
const near = (value) => expect.closeTo(value, 7);

test('summaries match a hand calculation, and are null where any path is undefined', () => {
  expect(distribution.mean()).toEqual({
    unit: 'PERSONS',
    years: [2020, 2021, 2022],
    values: [7.1, near(40), null],
  });
  expect([0, 0.5, 0.9, 1].map((p) => distribution.quantile(p).values[1])).toEqual(
    [10, 30, 76, 100].map(near),
  );
  expect(distribution.probabilityAbove(7.1)).toMatchObject({ unit: 'FRACTION', values: [0, 1, null] });
  expect(distribution.probabilityAbove(25).values).toEqual([0, 0.6, null]);
  expect(distribution.quantileOf({ years: [2020, 2021], values: [7.1, 35] }).values).toEqual([
    0.5,
    0.6,
    null,
  ]);
});

test('sample paths keep their own order', () => {
  const paths = distribution.samplePaths(10).map(({ values }) => values);
  expect(paths).toHaveLength(5);
  expect([paths[1], paths[3]]).toEqual([
    [7.1, 10, null],
    [7.1, near(100), 4],
  ]);
});

test('a histogram counts every path, also where all are alike', () => {
  expect(distribution.histogram(2021, 2)).toEqual({ edges: [10, 55, 100].map(near), counts: [4, 1] });
  expect(distribution.histogram(2020, 3).counts).toEqual([0, 5, 0]);
  expect(() => distribution.histogram(2022, 3)).toThrow(refusal(['year'], /undefined on some paths/));
});

test('the bucket sort agrees with the built-in one', () => {
  const values = fc.array(fc.oneof(fc.double({ min: -1e9, max: 1e9, noNaN: true }), fc.nat(3)), {
    minLength: 1,
    size: 'large',
  });
  fc.assert(
    fc.property(values, (list) => {
      const [input, out] = [Float64Array.from(list, (value) => value + 0), new Float64Array(list.length)];
      bucketSorter(list.length)(input, out);
      expect(out).toEqual(input.toSorted());
    }),
    { seed: 1, numRuns: 100 },
  );
});

test('chunks cover each path once, whatever the horizon', () => {
  fc.assert(
    fc.property(fc.integer({ min: 1, max: 100_000 }), fc.nat(300), (paths, years) => {
      const chunks = chunksOf(paths, { method: 'DESTATIS', baseYear: 2000, endYear: 2000 + years });
      expect(
        chunks.reduce(
          (next, chunk) => (chunk.firstPath === next && chunk.paths > 0 ? next + chunk.paths : NaN),
          0,
        ),
      ).toBe(paths);
    }),
    { seed: 1 },
  );
});

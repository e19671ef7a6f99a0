import { type Block, blockShape, decodeColumn, rangeOf } from './block.ts';

/** The paths kept in their own order, for plotting. */
export const MAX_SAMPLE_PATHS = 50;

/** One reading on all paths. A column in which any path has no value has a mean of NaN. */
export interface Sample {
  readonly paths: number;
  readonly means: Float64Array;
  /** One column after another, each sorted. */
  readonly sorted: Float64Array;
  /** One column after another, each with the first MAX_SAMPLE_PATHS paths. */
  readonly firstPaths: Float64Array;
}

/** The blocks must be in the order of their paths. */
export function joinBlocks(blocks: readonly Block[]): Sample {
  const { columns } = blockShape(blocks[0]);
  const paths = blocks.reduce((count, block) => count + blockShape(block).paths, 0);
  const [means, sorted] = [new Float64Array(columns), new Float64Array(columns * paths)];
  const firstPaths = new Float64Array(columns * MAX_SAMPLE_PATHS);
  const [values, sort] = [new Float64Array(paths), bucketSorter(paths)];
  for (let column = 0; column < columns; column++) {
    blocks.reduce((start, block) => decodeColumn(block, column, values, start), 0);
    firstPaths.set(values.subarray(0, MAX_SAMPLE_PATHS), column * MAX_SAMPLE_PATHS);
    means[column] = meanOf(values);
    if (!Number.isNaN(means[column])) sort(values, sorted.subarray(column * paths, (column + 1) * paths));
  }
  return { paths, means, sorted, firstPaths };
}

/** Summing the gaps to the first value keeps the mean of equal values exact. */
function meanOf(values: Float64Array): number {
  let gaps = 0;
  for (let index = 0; index < values.length; index++) gaps += values[index] - values[0];
  return values[0] + gaps / values.length;
}

/** Each column's summary of its sorted values, or null where some path has none. */
export function summarise<T>(
  sample: Sample,
  summary: (sorted: Float64Array, column: number) => T,
): (T | null)[] {
  const { paths, means, sorted } = sample;
  return Array.from(means, (mean, column) =>
    Number.isNaN(mean) ? null : summary(sorted.subarray(column * paths, (column + 1) * paths), column),
  );
}

/** Above this, a bucket is too crowded for insertion sort. */
const MAX_BUCKET = 48;
/** The quickest on a bell curve. */
const BUCKETS_PER_VALUE = 2;

/**
 * Sorts `length` finite values into `out` in linear time: a few buckets for each value, then insertion
 * sort. On smooth distributions that is several times faster than the built-in sort.
 */
export function bucketSorter(length: number): (values: Float64Array, out: Float64Array) => void {
  const starts = new Int32Array(BUCKETS_PER_VALUE * length + 1);
  const buckets = new Int32Array(length);
  return (values, out) => {
    const { min, max } = rangeOf(values);
    const scale = (starts.length - 2) / (max - min);
    if (Number.isFinite(scale) && countBuckets(values, min, scale, buckets, starts) <= MAX_BUCKET) {
      accumulate(starts);
      scatter(values, buckets, starts, out);
      insertionSort(out);
    } else {
      out.set(values);
      out.sort();
    }
  };
}

// One loop to a function: V8 optimises in the middle of a long loop, and gives up at the unseen code after it.

/** Notes each value's bucket, counts each bucket in the entry after its own, and returns the highest count. */
function countBuckets(
  values: Float64Array,
  min: number,
  scale: number,
  buckets: Int32Array,
  counts: Int32Array,
): number {
  let highest = 0;
  counts.fill(0);
  for (let index = 0; index < values.length; index++) {
    const bucket = (buckets[index] = ((values[index] - min) * scale) | 0);
    highest = Math.max(highest, ++counts[bucket + 1]);
  }
  return highest;
}

function accumulate(counts: Int32Array): void {
  for (let index = 0, sum = 0; index < counts.length; index++)
    counts[index] = sum = (sum + counts[index]) | 0;
}

function scatter(values: Float64Array, buckets: Int32Array, starts: Int32Array, out: Float64Array): void {
  for (let index = 0; index < values.length; index++) out[starts[buckets[index]]++] = values[index];
}

function insertionSort(values: Float64Array): void {
  for (let index = 1; index < values.length; index++) {
    const value = values[index];
    let place = index;
    for (; place > 0 && values[place - 1] > value; place--) values[place] = values[place - 1];
    values[place] = value;
  }
}

/** Above this, a bucket is too crowded for insertion sort. */
const MAX_BUCKET = 48;
/** The quickest on a bell curve. */
const BUCKETS_PER_VALUE = 4;

/**
 * Sorts `length` finite values into `out` in linear time: a few buckets for each value, then insertion
 * sort. On smooth distributions that is several times faster than the built-in sort.
 */
export function bucketSorter(length: number): (values: Float64Array, out: Float64Array) => void {
  const starts = new Int32Array(BUCKETS_PER_VALUE * length + 1);
  const buckets = new Int32Array(length);
  return (values, out) => {
    if (countBuckets(values, buckets, starts) > MAX_BUCKET) {
      out.set(values);
      out.sort();
      return;
    }
    for (let bucket = 1, before = 0; bucket < starts.length; bucket++)
      starts[bucket] = before += starts[bucket];
    for (let index = 0; index < length; index++) out[starts[buckets[index]]++] = values[index];
    insertionSort(out);
  };
}

/** Notes each value's bucket, counts each bucket in the entry after its own, and returns the highest count. */
function countBuckets(values: Float64Array, buckets: Int32Array, counts: Int32Array): number {
  let min = Infinity;
  let max = -Infinity;
  let highest = 0;
  for (let index = 0; index < values.length; index++) {
    if (values[index] < min) min = values[index];
    if (values[index] > max) max = values[index];
  }
  const scale = (counts.length - 2) / (max - min);
  if (!Number.isFinite(scale)) return Infinity;
  counts.fill(0);
  for (let index = 0; index < values.length; index++) {
    const bucket = (buckets[index] = ((values[index] - min) * scale) | 0);
    if (++counts[bucket + 1] > highest) highest = counts[bucket + 1];
  }
  return highest;
}

function insertionSort(values: Float64Array): void {
  for (let index = 1; index < values.length; index++) {
    const value = values[index];
    let place = index;
    for (; place > 0 && values[place - 1] > value; place--) values[place] = values[place - 1];
    values[place] = value;
  }
}

/**
 * One reading on a stretch of paths, as little-endian bytes. A header holds the format's version and
 * the numbers of columns and paths. Each column has its minimum and its step as float64, then a
 * 32-bit count of steps for each path: half the size of float64, and exact to 1.2e-10 of the range.
 */
export type Block = Uint8Array;

const FORMAT_VERSION = 1;
const HEADER_BYTES = 12;
const SCALE_BYTES = 16;
const UNDEFINED = 2 ** 32 - 1;
const MAX_STEPS = UNDEFINED - 1;

/** `values` holds one path after another, with NaN where a path has no value. */
export function encodeBlock(values: Float64Array, columns: number, paths: number): Block {
  const view = new DataView(new ArrayBuffer(HEADER_BYTES + columns * (SCALE_BYTES + 4 * paths)));
  [FORMAT_VERSION, columns, paths].forEach((value, index) => view.setUint32(4 * index, value, true));
  const column = new Float64Array(paths);
  for (let index = 0; index < columns; index++) {
    copyEvery(columns, values.subarray(index), column);
    const offset = HEADER_BYTES + index * (SCALE_BYTES + 4 * paths);
    const { min, max } = rangeOf(column);
    const step = (max - min) / MAX_STEPS;
    view.setFloat64(offset, min, true);
    view.setFloat64(offset + 8, step, true);
    writeSteps(column, min, step > 0 ? 1 / step : 0, view, offset + SCALE_BYTES);
  }
  return new Uint8Array(view.buffer);
}

function copyEvery(stride: number, from: Float64Array, to: Float64Array): void {
  for (let index = 0; index < to.length; index++) to[index] = from[index * stride];
}

function writeSteps(values: Float64Array, min: number, perStep: number, view: DataView, at: number): void {
  for (let path = 0; path < values.length; path++) {
    const steps = (values[path] - min) * perStep + 1 / 2;
    // Choosing between the two in one expression makes V8 box every value.
    if (steps < UNDEFINED) view.setUint32(at + 4 * path, steps, true);
    else view.setUint32(at + 4 * path, UNDEFINED, true);
  }
}

/** Leaves out NaN. */
export function rangeOf(values: Float64Array): { min: number; max: number } {
  let min = Infinity;
  let max = -Infinity;
  for (let index = 0; index < values.length; index++) {
    if (values[index] < min) min = values[index];
    if (values[index] > max) max = values[index];
  }
  return { min, max };
}

export function blockShape(block: Block): { columns: number; paths: number } {
  const view = new DataView(block.buffer, block.byteOffset, block.byteLength);
  const version = view.getUint32(0, true);
  if (version !== FORMAT_VERSION) throw new Error(`A block of results has the unknown format ${version}.`);
  return { columns: view.getUint32(4, true), paths: view.getUint32(8, true) };
}

/** Writes the column's values into `out` from `start` on, and returns the index after the last. */
export function decodeColumn(block: Block, column: number, out: Float64Array, start: number): number {
  const { paths } = blockShape(block);
  const view = new DataView(
    block.buffer,
    block.byteOffset + HEADER_BYTES + column * (SCALE_BYTES + 4 * paths),
  );
  const min = view.getFloat64(0, true);
  const step = view.getFloat64(8, true);
  for (let path = 0; path < paths; path++) {
    const steps = view.getUint32(SCALE_BYTES + 4 * path, true);
    out[start + path] = steps === UNDEFINED ? NaN : min + steps * step;
  }
  return start + paths;
}

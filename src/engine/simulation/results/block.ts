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
    for (let path = 0; path < paths; path++) column[path] = values[path * columns + index];
    encodeColumn(column, view, HEADER_BYTES + index * (SCALE_BYTES + 4 * paths));
  }
  return new Uint8Array(view.buffer);
}

function encodeColumn(values: Float64Array, view: DataView, offset: number): void {
  let min = Infinity;
  let max = -Infinity;
  for (let path = 0; path < values.length; path++) {
    if (values[path] < min) min = values[path];
    if (values[path] > max) max = values[path];
  }
  const step = (max - min) / MAX_STEPS;
  const perStep = step > 0 ? 1 / step : 0;
  view.setFloat64(offset, min, true);
  view.setFloat64(offset + 8, step, true);
  for (let path = 0; path < values.length; path++) {
    const steps = (values[path] - min) * perStep + 1 / 2;
    view.setUint32(offset + SCALE_BYTES + 4 * path, steps < UNDEFINED ? steps : UNDEFINED, true);
  }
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

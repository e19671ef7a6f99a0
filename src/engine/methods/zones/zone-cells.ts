import { AGE_COUNT, memoizeFor, type Sex, SEXES, sumOf } from '../../core/index.ts';
import { STANDARD_MOVE_RATES } from '../../data/index.ts';

/** One value for each sex and age. */
export type Cells = Float64Array;

/** One value for each cell and zone. A cell's zones lie side by side, and are called its row. */
export type ZoneCells = Float64Array;

export const CELL_COUNT = SEXES.length * AGE_COUNT;

export function cellOf(sex: Sex, age: number): number {
  return SEXES.indexOf(sex) * AGE_COUNT + age;
}

export function peopleOf(cell: number): { readonly sex: Sex; readonly age: number } {
  return { sex: SEXES[Math.floor(cell / AGE_COUNT)], age: cell % AGE_COUNT };
}

export function cellsOf(valueOf: (sex: Sex, age: number) => number): Cells {
  return Float64Array.from({ length: CELL_COUNT }, (_, cell) => {
    const { sex, age } = peopleOf(cell);
    return valueOf(sex, age);
  });
}

/** Who moves, where nothing else is known. */
export const MOBILITY = cellsOf((_, age) => STANDARD_MOVE_RATES[age]);

/** `index` is the value's place in any other table of as many zones. */
export function zoneCells(
  zoneCount: number,
  valueOf: (index: number, cell: number, zone: number) => number,
): ZoneCells {
  const cells = new Float64Array(CELL_COUNT * zoneCount);
  for (let cell = 0, index = 0; cell < CELL_COUNT; cell++) {
    for (let zone = 0; zone < zoneCount; zone++, index++) cells[index] = valueOf(index, cell, zone);
  }
  return cells;
}

/** A view, not a copy. */
export function rowOf(cells: ZoneCells, cell: number): Float64Array {
  const zoneCount = cells.length / CELL_COUNT;
  return cells.subarray(cell * zoneCount, (cell + 1) * zoneCount);
}

/** Every row of a table that is read year after year. Making the views anew took most of a step's time. */
export const rowsOf = memoizeFor<ZoneCells, void, Float64Array[]>((cells) =>
  Array.from({ length: CELL_COUNT }, (_, cell) => rowOf(cells, cell)),
);

export function cellTotals(cells: ZoneCells): Cells {
  return Float64Array.from({ length: CELL_COUNT }, (_, cell) => sumOf(rowOf(cells, cell)));
}

export function zoneTotals(cells: ZoneCells): Float64Array {
  const totals = new Float64Array(cells.length / CELL_COUNT);
  for (let first = 0; first < cells.length; first += totals.length) {
    for (let zone = 0; zone < totals.length; zone++) totals[zone] += cells[first + zone];
  }
  return totals;
}

/** Each value summed with those of its sex and zone up to `reach` years younger and older. */
export function withNeighbours(cells: ZoneCells, reach: number): ZoneCells {
  const zoneCount = cells.length / CELL_COUNT;
  return zoneCells(zoneCount, (index, cell) => {
    const age = cell % AGE_COUNT;
    let total = 0;
    for (let step = -Math.min(reach, age); step <= reach && age + step < AGE_COUNT; step++)
      total += cells[index + step * zoneCount];
    return total;
  });
}

/** Zero where there is nothing to divide by. */
export function per(count: number, base: number): number {
  return base > 0 ? count / base : 0;
}

import { ratio } from '../indicators/index.ts';

/** An error is projected minus observed. Each measure is null where no cell defines it. */
export interface ErrorMeasures {
  readonly cells: number;
  /** Observed as zero: they have no percentage error, but count in the weighted MAPE and the RMSE. */
  readonly zeroCells: number;
  /** Not observed, and so in none of the other figures. */
  readonly missingCells: number;
  readonly projected: number;
  readonly observed: number;
  readonly meanPercentageError: number | null;
  readonly medianPercentageError: number | null;
  readonly mape: number | null;
  readonly weightedMape: number | null;
  readonly rmse: number | null;
}

export interface ComparedCell {
  readonly projected: number;
  /** NaN if it is missing. */
  readonly observed: number;
}

export function errorMeasures(all: readonly ComparedCell[]): ErrorMeasures {
  const cells = all.filter(({ observed }) => !Number.isNaN(observed));
  const sum = (term: (cell: ComparedCell) => number): number =>
    cells.reduce((total, cell) => total + term(cell), 0);
  const error = ({ projected, observed }: ComparedCell): number => projected - observed;
  const percentages = Float64Array.from(
    cells.filter(({ observed }) => observed > 0),
    (cell) => (100 * error(cell)) / cell.observed,
  ).sort();
  const count = percentages.length;
  const observed = sum((cell) => cell.observed);
  const meanSquare = ratio(
    sum((cell) => error(cell) ** 2),
    cells.length,
  );
  return {
    cells: cells.length,
    zeroCells: cells.length - count,
    missingCells: all.length - cells.length,
    projected: sum((cell) => cell.projected),
    observed,
    meanPercentageError: ratio(
      percentages.reduce((total, value) => total + value, 0),
      count,
    ),
    medianPercentageError: ratio(
      percentages[Math.floor((count - 1) / 2)] + percentages[Math.floor(count / 2)],
      2,
    ),
    mape: ratio(
      percentages.reduce((total, value) => total + Math.abs(value), 0),
      count,
    ),
    weightedMape: ratio(100 * sum((cell) => Math.abs(error(cell))), observed),
    rmse: meanSquare === null ? null : Math.sqrt(meanSquare),
  };
}

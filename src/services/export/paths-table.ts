import { checkInteger, invalidInput, within } from '../../engine/core/index.ts';
import { chooseIndicator, type IndicatorInput, seriesOf, type Unit } from '../../engine/indicators/index.ts';
import type { Context } from '../context.ts';
import { pathValues, type Selection } from '../forecast/path-values.ts';
import { loadSimulation } from '../forecast/simulation.ts';
import { expandIndicator, type IndicatorRequest } from '../indicators/indicators.ts';
import { formatCount } from '../limits.ts';
import { takeTurn } from '../pace.ts';
import type { ExportRequest } from './request.ts';
import type { Source } from './sources.ts';
import {
  checkRowCount,
  INDICATOR_COLUMNS,
  indicatorCells,
  MAX_ROWS,
  type Table,
  tableOf,
  yearsOf,
} from './tables.ts';

interface ChosenSeries extends Selection {
  readonly indicator: IndicatorInput;
  readonly unit: Unit;
  /** One for each column. */
  readonly years: readonly number[];
}

/** Indicators on each path of a Monte Carlo run. Paths count from 1. */
export async function pathsTable(context: Context, source: Source, request: ExportRequest): Promise<Table> {
  const { run, assumptions, projection } = source;
  if (run?.status !== 'SUCCEEDED' || run.paths === null || run.seed === null)
    throw invalidInput(['run'], 'paths.csv needs run, a Monte Carlo run that has succeeded.');
  const { indicator: indicators = [{ kind: 'POPULATION' }], fromPath = 1, toPath = run.paths } = request;
  checkInteger(['fromPath'], fromPath, { min: 1, max: run.paths });
  checkInteger(['toPath'], toPath, { min: fromPath, max: run.paths });
  const paths = toPath - fromPath + 1;
  const years = yearsOf(projection, request.year);
  const series: ChosenSeries[] = [];
  for (const indicator of indicators) series.push(await chooseSeries(context, source, indicator, years));

  const rowsPerPath = series.reduce((count, { columns }) => count + columns.length, 0);
  const fitting = Math.floor(MAX_ROWS / rowsPerPath);
  checkRowCount(
    paths * rowsPerPath,
    `Export up to ${formatCount(fitting)} paths at a time, starting with fromPath=${fromPath}&toPath=${fromPath + fitting - 1}, or choose a few years with year.`,
  );
  const simulation = await loadSimulation(context, { ...run, paths: run.paths, seed: run.seed });
  const wanted = { firstPath: fromPath - 1, paths };
  const values = await pathValues(context, { ...simulation, assumptions }, wanted, series);
  return tableOf([source], {
    columns: [...INDICATOR_COLUMNS, 'unit', 'path', 'year', 'value'],
    maxRows: () => paths * rowsPerPath,
    *rows() {
      for (const [index, { indicator, unit, years }] of series.entries()) {
        const label = [...indicatorCells(indicator), unit];
        for (let path = 0; path < paths; path++) {
          yield* years.map((year, column) => {
            const value = values[index][column][path];
            return [...label, fromPath + path, year, Number.isNaN(value) ? null : value];
          });
        }
      }
    },
  });
}

/** A fault shows on the central path, before anything is replayed. */
async function chooseSeries(
  context: Context,
  { projection }: Source,
  request: IndicatorRequest,
  wantedYears: readonly number[],
): Promise<ChosenSeries> {
  const indicator = await expandIndicator(context, request);
  await takeTurn(context);
  const { unit, years: known } = within(['indicator'], () =>
    seriesOf(projection, chooseIndicator(indicator)),
  );
  const years = wantedYears.filter((year) => known.includes(year));
  return {
    indicator,
    reading: { indicator },
    unit,
    years,
    columns: years.map((year) => known.indexOf(year)),
  };
}

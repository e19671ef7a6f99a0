import { checkNumber, FRACTION, invalidInput } from '../../engine/core/index.ts';
import { COMMON_INDICATORS } from '../../engine/simulation/index.ts';
import type { Context } from '../context.ts';
import { distributionOf, forecastOf } from '../forecast/read-forecast.ts';
import type { ExportRequest } from './request.ts';
import type { Source } from './sources.ts';
import { INDICATOR_COLUMNS, indicatorCells, type Table, tableOf } from './tables.ts';

/** The median, with the 80% and 95% intervals. */
const DEFAULT_QUANTILES = [0.025, 0.1, 0.5, 0.9, 0.975];

/** The mean and quantiles of a Monte Carlo run. By default, of the indicators that every run stores. */
export async function forecastTable(
  context: Context,
  source: Source,
  request: ExportRequest,
): Promise<Table> {
  const { indicator = COMMON_INDICATORS, quantile: quantiles = DEFAULT_QUANTILES } = request;
  for (const p of quantiles) checkNumber(['quantile'], p, FRACTION);
  const forecast = source.run && (await forecastOf(context, source.run));
  if (!forecast) throw invalidInput(['run'], 'forecast.csv needs run, a Monte Carlo run that has succeeded.');
  const distributions = await Promise.all(indicator.map((one) => distributionOf(context, forecast, one)));
  const { baseYear, endYear } = source.projection;
  return tableOf([source], {
    columns: [...INDICATOR_COLUMNS, 'unit', 'statistic', 'p', 'year', 'value'],
    maxRows: () => distributions.length * (1 + quantiles.length) * (endYear - baseYear + 1),
    *rows() {
      for (const distribution of distributions) {
        const label = indicatorCells(distribution.indicator);
        for (const p of [null, ...quantiles]) {
          const { unit, years, values } = p === null ? distribution.mean() : distribution.quantile(p);
          yield* years.map((year, at) => [
            ...label,
            unit,
            p === null ? 'mean' : 'quantile',
            p,
            year,
            values[at],
          ]);
        }
      }
    },
  });
}

import { inYears, mean, warning, type WithWarnings, yearsFromTo } from '../core/index.ts';
import { inCommonGroups } from './age-groups.ts';
import { findTable } from './find-table.ts';
import { type AgeTable, lengthOf, type ObservedData, periodOf } from './observed-data.ts';

export interface DeathCounts {
  readonly deaths: AgeTable;
  /** Person-years, in the same age groups. */
  readonly exposure: AgeTable;
}

/** Deaths, or births, with the years lived at risk of them: as published, or else from the mean population. */
export function withExposure(data: ObservedData, deaths: AgeTable): WithWarnings<DeathCounts> | undefined {
  const { year, sex } = deaths;
  const period = periodOf(deaths);
  const published = findTable(data, 'EXPOSURE', year, sex);
  const stocks = yearsFromTo(period.fromYear - 1, period.toYear).flatMap((stockYear) => {
    const stock = findTable(data, 'POPULATION', stockYear, sex);
    return !stock || (stock.midYear && stockYear < period.fromYear)
      ? []
      : [closingStock(stock, period.toYear)];
  });
  const sources = published ? [published] : stocks;
  const [grouped, ...parts] = (sources.length > 0 && inCommonGroups([deaths, ...sources])) || [];
  if (!grouped) return undefined;
  const scale = lengthOf(period) / (published ? lengthOf(periodOf(published)) : 1);
  const values = grouped.values.map((_, index) => scale * mean(parts.map((part) => part.values[index])));
  const isRough = !published && stocks.length === 1 && !stocks[0].midYear;
  const message = `${deaths.measure} were divided by the population of one date, as there is no exposure and no second stock.`;
  return {
    value: { deaths: grouped, exposure: { ...grouped, measure: 'EXPOSURE', values } },
    warnings: isRough
      ? [inYears([year], warning('EXPOSURE_APPROXIMATED', message, { measure: deaths.measure }))]
      : [],
  };
}

/** The stock as the years up to `lastYear` knew it: before a change of territory at their end. */
export function closingStock(stock: AgeTable, lastYear: number): AgeTable {
  if (!stock.formerTerritory || stock.year !== lastYear) return stock;
  return { ...stock, values: Float64Array.from(stock.formerTerritory, (count) => count ?? NaN) };
}

/** Missing, not zero, where nobody was at risk. */
export function ratesFromCounts({ deaths, exposure }: DeathCounts): AgeTable {
  const values = deaths.values.map((count, index) =>
    exposure.values[index] > 0 ? count / exposure.values[index] : NaN,
  );
  return { ...deaths, measure: 'DEATH_RATE', values };
}

import { type Backtest, backtest, type BacktestOptions } from '../../engine/analysis/index.ts';
import { describeYears, invalidInput, type Sex, warning } from '../../engine/core/index.ts';
import {
  type Accounts,
  accountsOf,
  requireRegionalPart,
  regionalPartOf,
} from '../../engine/methods/index.ts';
import type { Projection } from '../../engine/population/index.ts';
import type { Context } from '../context.ts';
import { loadData } from '../datasets/datasets.ts';
import { datasets } from '../lookups.ts';
import type { Summed } from './aggregate.ts';
import type { Projected } from './project.ts';

/** About as much work as one national projection, which is the budget's unit. */
const [CELLS_PER_PROJECTION, ZONE_STEPS_PER_PROJECTION] = [5000, 100];

export async function backtestProjection(
  context: Context,
  { projection, assumptions }: Projected | Summed,
  { datasetId, ...options }: BacktestOptions & { readonly datasetId?: string | null },
): Promise<Backtest> {
  const named = datasetId == null ? null : await datasets.require(context, datasetId, ['datasetId']);
  const data = named ? await loadData(context, named.id) : assumptions?.data;
  if (!data)
    throw invalidInput(
      ['datasetId'],
      'A sum has no dataset of its own. Give datasetId, with the observed populations.',
    );
  const result = backtest(projection, data, options, (cells) =>
    context.budget.spendProjections(cells / CELLS_PER_PROJECTION),
  );
  const lastObserved = data.lastObservedYear ?? new Date().getFullYear();
  const years = result.byYear.flatMap(({ year }) => (year > lastObserved ? year : []));
  if (years.length === 0) return result;
  const message = `The dataset's populations of ${describeYears(years)} are someone's projection, and were not observed. Agreeing with them says nothing of accuracy.`;
  return { ...result, warnings: [warning('BACKTEST_ON_PROJECTION', message, { years }), ...result.warnings] };
}

export function yearAccounts(
  context: Context,
  { projection }: Pick<Projected, 'projection'>,
  year: number,
  sex?: Sex | null,
): Accounts {
  const part = requireRegionalPart(projection);
  chargeForLedger(context, projection, year);
  return accountsOf(part, year, sex);
}

/** In a projection of zones, a year's flows by age come from taking its step again. */
export function chargeForLedger({ budget }: Context, projection: Projection, year: number): void {
  const part = regionalPartOf(projection);
  if (!part || part.results.hasLedger(year)) return;
  budget.spendProjections(part.results.zoneCount / ZONE_STEPS_PER_PROJECTION);
}

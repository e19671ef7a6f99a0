import {
  type ForecastBacktest,
  type ForecastBacktestQuestion,
  planBacktest,
} from '../../engine/analysis/index.ts';
import { type Pausable, UserError } from '../../engine/core/index.ts';
import { mortalityYears, type ObservedData } from '../../engine/data/index.ts';
import type { IndicatorInput, Series } from '../../engine/indicators/index.ts';
import {
  DEFAULT_PATHS,
  DEFAULT_SEED,
  type Distribution,
  type Draws,
  forecastCost,
  type Forecaster,
  mortalityForecast,
  type MortalityForecastOptions,
} from '../../engine/simulation/index.ts';
import { namedParts } from '../assumptions/named-parts.ts';
import type { Context } from '../context.ts';
import { expandIndicator, type IndicatorRequest } from '../indicators/indicators.ts';
import { formatCount, LIMITS } from '../limits.ts';
import { paced } from '../pace.ts';
import { checkObserved } from './check-projectable.ts';

// These are computed within their request, on its thread, and nothing of them is stored.

/** Against a request's budget, these steps of the kernel count as one projection. */
const STEPS_PER_PROJECTION = 25_000;
/** For one model at one origin. The limit on seconds catches slower ones. */
const PROJECTIONS_PER_FIT = 2;

export async function forecastMortality(
  context: Context,
  data: ObservedData,
  options: MortalityForecastOptions,
): Promise<Forecaster> {
  context.budget.needsThread();
  context.budget.spendProjections(PROJECTIONS_PER_FIT);
  if (options.baseYear == null) checkObserved('baseYear', mortalityYears(data).at(-1));
  const named = await namedParts(context, data, [[[], { mortality: options.mortality }]]);
  return mortalityForecast(data, options, named);
}

export interface PathsRequest {
  readonly indicator: IndicatorRequest;
  readonly paths?: number | null;
  readonly seed?: number | null;
}

export async function distributionNow(
  context: Context,
  forecaster: Forecaster,
  request: PathsRequest,
): Promise<Distribution> {
  const { indicator, draws } = await charged(context, forecaster, request);
  const [distribution] = await paced(
    context,
    withinBudget(context, forecaster.distributions([indicator], draws)),
  );
  return distribution;
}

export async function pathsNow(
  context: Context,
  forecaster: Forecaster,
  { firstPath, ...request }: PathsRequest & { readonly firstPath?: number | null },
): Promise<Series[]> {
  const { indicator, draws } = await charged(context, forecaster, request);
  const { baseYear, endYear } = forecaster.projection;
  // Each path counts with its years and its values.
  const limit = Math.floor(LIMITS.cells / (2 * (endYear - baseYear + 2)));
  if (draws.paths > limit) {
    const message = `paths is ${draws.paths}; over these years an answer holds ${formatCount(limit)}. Fetch the others with firstPath.`;
    throw new UserError('LIMIT_EXCEEDED', ['paths'], message);
  }
  return paced(context, withinBudget(context, forecaster.paths(indicator, draws, firstPath ?? 0)));
}

async function charged(
  context: Context,
  { assumptions }: Forecaster,
  request: PathsRequest,
): Promise<{ indicator: IndicatorInput; draws: Draws }> {
  const draws = { paths: request.paths ?? DEFAULT_PATHS, seed: request.seed ?? DEFAULT_SEED };
  const indicator = await expandIndicator(context, request.indicator);
  context.budget.spendProjections(forecastCost(assumptions, indicator, draws.paths) / STEPS_PER_PROJECTION);
  return { indicator, draws };
}

export async function backtestForecasts(
  context: Context,
  data: ObservedData,
  question: ForecastBacktestQuestion,
): Promise<ForecastBacktest> {
  context.budget.needsThread();
  const models = question.models ?? [];
  const named = await namedParts(
    context,
    data,
    models.map((model, index) => [['models', index], model]),
  );
  const { lastYear, fits, cost, run } = planBacktest(data, question, named);
  if (question.toYear == null) checkObserved('toYear', lastYear);
  context.budget.spendProjections(fits * PROJECTIONS_PER_FIT + cost / STEPS_PER_PROJECTION);
  const [backtest] = await paced(context, withinBudget(context, run()));
  return backtest;
}

/** Ends the work once the request has computed for too long. */
function* withinBudget<Result>({ budget }: Context, work: Pausable<Result>): Pausable<Result> {
  for (;;) {
    budget.check();
    const step = work.next();
    if (step.done) return step.value;
    yield;
  }
}

import {
  checkLength,
  distinctWarnings,
  invalidInput,
  UserError,
  type Warning,
  warning,
} from '../../engine/core/index.ts';
import { lastCountedYear, type ObservedData, stockYears } from '../../engine/data/index.ts';
import { QUANTILES } from '../../engine/models/index.ts';
import { MAX_HORIZON_YEARS } from '../../engine/projection/index.ts';
import { checkPaths, DEFAULT_PATHS, randomModel } from '../../engine/simulation/index.ts';
import { type AssumptionsInput, composeDefinition } from '../assumptions/compose.ts';
import type { Context } from '../context.ts';
import { loadData } from '../datasets/datasets.ts';
import { type SimulateInput, startRun } from './start-run.ts';
import { createOnce, type Prepared } from '../idempotency.ts';
import { checkLabels, shortened } from '../labels.ts';
import { LIMITS } from '../limits.ts';
import { datasets, scenarios } from '../lookups.ts';
import { type Projected, projectDefinition, projectSaved } from '../projections/project.ts';
import { checkHoldsProjection, checkProjectable } from './check-projectable.ts';
import type { RunRow } from '../scenarios/runs.ts';
import { prepareScenario, type ScenarioRow } from '../scenarios/scenarios.ts';

const DEFAULT_QUANTILE = 0.1;
const MEDIAN = 0.5;
/** The fields of the input that pass into the assumptions under their own names. */
const PASSED_ON = ['baseYear', 'endYear', 'method', 'byZone', 'lastYear', 'excludeYears'];

export interface DatasetProjectInput
  extends
    Pick<AssumptionsInput, 'baseYear' | 'endYear' | 'method' | 'byZone'>,
    Pick<SimulateInput, 'paths' | 'seed' | 'idempotencyKey'> {
  readonly datasetId: string;
  readonly name?: string | null;
  readonly lastYear?: number | null;
  readonly excludeYears?: readonly number[] | null;
  readonly quantile?: number | null;
  readonly published?: boolean | null;
  readonly tags?: readonly string[] | null;
  readonly shared?: boolean | null;
}

type VariantName = 'low' | 'medium' | 'high' | 'stochastic';

interface Variant {
  readonly name: VariantName | 'published';
  /** Laid over the input's dataset, years and method. */
  readonly assumptions: AssumptionsInput;
  readonly description: string;
}

export interface ProjectedDataset extends Record<VariantName, ScenarioRow> {
  readonly published: ScenarioRow | null;
  readonly run: RunRow | null;
  readonly warnings: Warning[];
}

export async function projectDataset(
  context: Context,
  input: DatasetProjectInput,
): Promise<ProjectedDataset> {
  // The run is prepared after the scenarios are written, when the request could no longer start again.
  context.budget.needsThread();
  const operation = 'datasetProject';
  const prepare = (): Promise<Prepared<ScenarioRow>[]> => prepareVariants(context, input);
  const rows = await createOnce(context, {
    operation,
    input,
    results: scenarios,
    prepare,
  });
  const [low, medium, high, stochastic] = rows;
  const published = rows.at(4) ?? null;
  const warnings = await warningsOf(context, medium, { low, high, ...(published && { published }) });
  const saved = { low, medium, high, stochastic, published };
  const { paths, seed, idempotencyKey, shared } = input;
  if (paths === 0) return { ...saved, run: null, warnings };
  try {
    const simulation = { scenarioId: stochastic.id, paths, seed, idempotencyKey };
    const run = await startRun(context, simulation, {
      operation: `${operation}.run`,
      shared: shared ?? false,
    });
    return { ...saved, run, warnings };
  } catch (error) {
    if (!(error instanceof UserError)) throw error;
    const message = `The scenarios are saved, but there is no run. ${error.message} scenarioSimulate can start one for the stochastic scenario.`;
    const notStarted = warning('RUN_NOT_STARTED', message, { code: error.code, scenarioId: stochastic.id });
    return { ...saved, run: null, warnings: [notStarted, ...warnings] };
  }
}

async function prepareVariants(
  context: Context,
  input: DatasetProjectInput,
): Promise<Prepared<ScenarioRow>[]> {
  checkLabels(input);
  // Each scenario gets one more.
  checkLength(['tags'], input.tags, LIMITS.tags - 1);
  const paths = input.paths ?? DEFAULT_PATHS;
  if (paths < 0) throw invalidInput(['paths'], `paths is ${paths}. Give a number of paths, or 0 for no run.`);
  const variants = automaticVariants(input);
  const dataset = await datasets.require(context, input.datasetId, ['datasetId']);
  const data = await loadData(context, dataset.id);
  checkProjectable(data, input.baseYear);
  if (input.published) variants.push(publishedVariant(data, input));

  const prepared = [];
  for (const variant of variants) {
    const { definition, assumptions } = await projectVariant(context, input, variant);
    if (variant.name === 'stochastic' && paths > 0) checkPaths(paths, assumptions);
    const suffix = `: ${variant.name}`;
    const labels = {
      name: shortened(input.name ?? dataset.name, LIMITS.nameLength - suffix.length) + suffix,
      description: variant.description,
      tags: [...(input.tags ?? []), variant.name],
      shared: input.shared,
    };
    prepared.push(await prepareScenario(context, labels, definition));
  }
  return prepared;
}

/** Rounded, because 1 - 0.07 is 0.9299999999999999. */
function tidy(value: number): number {
  return Number(value.toPrecision(12));
}

/**
 * Our choice: halfway to the median. Unlike the other two, migration's errors do not last, so a rare year's figure kept
 * up for decades would move the population several times as far as any likely path does.
 */
function migrationQuantile(quantile: number): number {
  return tidy((quantile + MEDIAN) / 2);
}

function automaticVariants({ lastYear, excludeYears, quantile: given }: DatasetProjectInput): Variant[] {
  const lowQuantile = given ?? DEFAULT_QUANTILE;
  if (!(lowQuantile >= QUANTILES.min && lowQuantile < MEDIAN)) {
    const message = `quantile is ${lowQuantile}, but must be at least ${QUANTILES.min} and below ${MEDIAN}. It is the low variant's.`;
    throw invalidInput(['quantile'], message);
  }
  const percent = tidy(100 * (1 - 2 * lowQuantile));
  const at = (quantile: number): AssumptionsInput => ({
    mortality: { automatic: { lastYear, excludeYears, quantile } },
    fertility: { automatic: { lastYear, excludeYears, quantile } },
    migration: { automatic: { lastYear, excludeYears, quantile: migrationQuantile(quantile) } },
  });
  const outer = (name: VariantName, quantile: number): Variant => ({
    name,
    assumptions: at(quantile),
    description: `In every year, life expectancy and fertility follow the quantile ${quantile} of their automatic forecasts, and net migration the quantile ${migrationQuantile(quantile)}. This is a variant: low and high are no ${percent}% interval of the population. For intervals, simulate the stochastic scenario.`,
  });
  const medium =
    'Life expectancy, fertility and net migration follow the medians of their automatic forecasts.';
  return [
    outer('low', lowQuantile),
    { name: 'medium', assumptions: at(MEDIAN), description: medium },
    outer('high', tidy(1 - lowQuantile)),
    {
      name: 'stochastic',
      assumptions: at(MEDIAN),
      description: 'The assumptions of the medium variant. Its runs give intervals for every indicator.',
    },
  ];
}

function publishedVariant(data: ObservedData, { baseYear: given, endYear }: DatasetProjectInput): Variant {
  const baseYear = (given ?? lastCountedYear(data)) as number;
  checkHoldsProjection(data, baseYear);
  return {
    name: 'published',
    description:
      "The publisher's own projection: its mortality, fertility and sex ratio at birth, with the net migration that leads to its populations.",
    assumptions: {
      // The residual is derived with this method's step.
      method: 'DESTATIS',
      endYear: endYear ?? Math.min(Math.max(...stockYears(data)), baseYear + MAX_HORIZON_YEARS),
      mortality: { published: true },
      fertility: { published: true },
      migration: { residual: true },
    },
  };
}

/** A fault is laid at the input's field that brought it, and any other at the dataset or at `published`. */
async function projectVariant(
  context: Context,
  { datasetId, baseYear, endYear, method, byZone }: DatasetProjectInput,
  { name, assumptions }: Variant,
): Promise<Projected> {
  try {
    const definition = await composeDefinition(context, {
      datasetId,
      baseYear,
      endYear,
      method,
      byZone,
      ...assumptions,
    });
    const projected = await projectDefinition(context, definition);
    if (name === 'stochastic') randomModel(projected.assumptions);
    return projected;
  } catch (error) {
    if (!(error instanceof UserError) || (error.code === 'LIMIT_EXCEEDED' && error.field.length === 0))
      throw error;
    const own = error.field.findIndex((step) => PASSED_ON.includes(step));
    const otherwise = name === 'published' ? 'published' : 'datasetId';
    throw new UserError(error.code, own < 0 ? [otherwise] : error.field.slice(own), error.message);
  }
}

/** The outer variants repeat most of the medium's warnings with other figures, so only their serious ones are added. */
async function warningsOf(
  context: Context,
  medium: ScenarioRow,
  outer: Partial<Record<Variant['name'], ScenarioRow>>,
): Promise<Warning[]> {
  const { warnings } = (await projectSaved(context, medium)).projection;
  const added: Warning[] = [];
  for (const [variant, scenario] of Object.entries(outer)) {
    for (const one of (await projectSaved(context, scenario)).projection.warnings) {
      if (one.severity !== 'SERIOUS' || warnings.some(({ message }) => message === one.message)) continue;
      added.push({
        ...one,
        message: `In the ${variant} variant: ${one.message}`,
        params: { ...one.params, variant },
      });
    }
  }
  return distinctWarnings([...warnings, ...added]);
}

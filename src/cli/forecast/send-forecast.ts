import { setTimeout } from 'node:timers/promises';
import { distinctWarnings, type Warning } from '../../engine/core/index.ts';
import type { Series } from '../../engine/indicators/index.ts';
import { sha256 } from '../../store/sha256.ts';
import type { Api, Place } from '../common/api.ts';
import { flagOf } from '../common/arguments.ts';
import { CommandError } from '../common/command-error.ts';
import { DEFAULT_WAIT_SECONDS, forecastOptions, type ForecastOptions } from './options.ts';

export type Line = Pick<Series, 'years' | 'values'>;
export type Measure = 'population' | 'totalFertilityRate' | 'maleLifeExpectancy' | 'femaleLifeExpectancy';

interface Saved {
  readonly id: string;
  readonly name: string;
}

export interface Variant extends Saved {
  readonly baseYear: number;
  readonly endYear: number;
  readonly projection: Record<Measure, Line>;
}

export interface Run {
  readonly id: string;
  readonly status: string;
  readonly progress: number;
  readonly error: string | null;
  readonly endedAt: string | null;
  /** The bounds of the 80% interval, with the median. */
  readonly forecast: {
    readonly paths: number;
    readonly population: Record<'lower' | 'median' | 'upper', Line>;
    readonly warnings: readonly Warning[];
  } | null;
}

/** Printed as it is by `--json`. */
export interface Forecast extends Record<'low' | 'medium' | 'high', Variant> {
  readonly stochastic: Saved;
  readonly published: Variant | null;
  readonly run: Run | null;
  readonly warnings: readonly Warning[];
  readonly explorer: string;
}

interface Payload extends Omit<Forecast, 'explorer' | 'run'> {
  readonly run: Pick<Run, 'id'> | null;
  readonly userErrors: readonly {
    readonly code: string;
    readonly field: readonly string[] | null;
    readonly message: string;
  }[];
}

const POLL_MS = 200;
const WARNINGS = 'warnings { code message severity params }';

const PROJECT = `mutation ($input: DatasetProjectInput!) {
  datasetProject(input: $input) {
    low { ...Variant } medium { ...Variant } high { ...Variant } stochastic { id name }
    published { ...Variant }
    run { id } ${WARNINGS} userErrors { code field message }
  }
}
fragment Variant on Scenario {
  id name baseYear endYear
  projection {
    population { years values }
    totalFertilityRate { years values }
    maleLifeExpectancy: lifeExpectancy(sex: MALE) { years values }
    femaleLifeExpectancy: lifeExpectancy(sex: FEMALE) { years values }
  }
}`;

const RUN = `query ($id: ID!) {
  run(id: $id) {
    id status progress error endedAt
    forecast {
      paths ${WARNINGS}
      population: distribution(indicator: { kind: POPULATION }) {
        lower: quantile(p: 0.1) { years values }
        median: quantile(p: 0.5) { years values }
        upper: quantile(p: 0.9) { years values }
      }
    }
  }
}`;

export async function sendForecast(
  api: Api,
  place: Place,
  datasetId: string,
  options: ForecastOptions,
): Promise<Forecast> {
  const { name, shared, baseYear, endYear, lastYear, excludeYears, method, quantile, paths } = options;
  const input = {
    datasetId,
    name,
    shared,
    baseYear,
    endYear,
    lastYear,
    excludeYears,
    method,
    byZone: options.byZone,
    quantile,
    paths,
    published: options.published,
  };
  const { userErrors, run: started, warnings, ...scenarios } = await project(api, input, options.reuse);
  if (userErrors.length > 0) throw new CommandError(withOption(userErrors[0]));
  if (started) await place.workQueue();
  const run = started && (await awaitRun(api, started.id, options.wait ?? DEFAULT_WAIT_SECONDS));
  const view = new URLSearchParams({ scenario: scenarios.medium.id, ...(run && { run: run.id }) });
  return {
    ...scenarios,
    run,
    warnings: distinctWarnings([...warnings, ...(run?.forecast?.warnings ?? [])]),
    explorer: `${place.address}/?${view.toString()}`,
  };
}

/** A key whose scenarios have since been deleted is a CONFLICT, so the next one in line is tried. */
async function project(api: Api, input: object, reuse?: boolean, round = 1): Promise<Payload> {
  const idempotencyKey = reuse ? `kohorte-${sha256(JSON.stringify(input))}-${round}` : undefined;
  const { datasetProject } = await api<{ datasetProject: Payload }>(PROJECT, {
    input: { ...input, idempotencyKey },
  });
  const isSpent = datasetProject.userErrors.some(
    ({ code, field }) => code === 'CONFLICT' && field?.includes('idempotencyKey'),
  );
  return isSpent ? project(api, input, reuse, round + 1) : datasetProject;
}

/** Returns the run unfinished if nobody seems to work it, and null if it has been deleted. */
async function awaitRun(api: Api, id: string, patienceSeconds: number): Promise<Run | null> {
  let last = { progress: 0, at: performance.now() };
  for (;;) {
    const { run } = await api<{ run: Run | null }>(RUN, { id });
    if (!run || run.endedAt) return run;
    if (run.progress > last.progress) last = { progress: run.progress, at: performance.now() };
    if (performance.now() - last.at >= patienceSeconds * 1000) return run;
    await setTimeout(POLL_MS);
  }
}

/** Messages name the API's fields. */
function withOption({ field, message }: Payload['userErrors'][number]): string {
  const flag = flagOf(field?.[1] ?? '');
  if (flag === '--published') return `${message} (--no-published leaves that scenario out.)`;
  if (forecastOptions().some(({ long }) => long === flag)) return `${message} (Use ${flag}.)`;
  return message.includes('basedOn') ? `${message} (Use kohorte import --based-on.)` : message;
}

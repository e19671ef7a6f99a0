import {
  attributing,
  type Attribution,
  type AttributionQuestion,
  checkSharedYear,
  type ComparedPyramid,
  type ComparedSeries,
  comparePyramids,
  compareSeries,
} from '../../engine/analysis/index.ts';
import { checkLength, invalidInput, type Warning, warning, within } from '../../engine/core/index.ts';
import { type AgeGrouping, seriesOf, startingIn } from '../../engine/indicators/index.ts';
import {
  sharedYears,
  type Span,
  subpopulation,
  type SubpopulationChoice,
} from '../../engine/population/index.ts';
import type { Context } from '../context.ts';
import {
  type Asked,
  chargedIndicator,
  expandIndicator,
  type IndicatorRequest,
} from '../indicators/indicators.ts';
import { scenarios } from '../lookups.ts';
import { mapPaced, paced } from '../pace.ts';
import { type Projected, projectSaved } from '../projections/project.ts';
import type { ScenarioRow } from '../scenarios/scenarios.ts';
import { trialProjector } from './projector.ts';

const MAX_SCENARIOS = 100;

export interface Compared extends Projected {
  readonly scenario: ScenarioRow;
}

export interface Comparison extends Span {
  /** The first is the baseline. */
  readonly members: readonly Compared[];
}

export type WithScenario<Result> = Result & { readonly scenario: ScenarioRow };

export async function compare(context: Context, scenarioIds: readonly string[]): Promise<Comparison> {
  if (scenarioIds.length === 0)
    throw invalidInput(['scenarioIds'], 'scenarioIds needs at least one scenario.');
  checkLength(['scenarioIds'], scenarioIds, MAX_SCENARIOS);
  const members = await Promise.all(
    scenarioIds.map((id, index) =>
      within(['scenarioIds', index], async () => {
        const scenario = await scenarios.require(context, id, []);
        return { scenario, ...(await projectSaved(context, scenario)) };
      }),
    ),
  );
  return {
    members,
    ...within(['scenarioIds'], () => sharedYears(members.map(({ projection }) => projection))),
  };
}

export async function comparedSeries(
  context: Context,
  { members, baseYear }: Comparison,
  input: IndicatorRequest,
): Promise<WithScenario<ComparedSeries>[]> {
  const indicator = chargedIndicator(context, startingIn(baseYear, await expandIndicator(context, input)));
  const all = await mapPaced(context, members, ({ projection }) => seriesOf(projection, indicator));
  return compareSeries(all).map((compared, index) => ({ ...compared, scenario: members[index].scenario }));
}

export function comparedPyramids(
  { members }: Comparison,
  year: number,
  options: AgeGrouping & SubpopulationChoice,
): WithScenario<ComparedPyramid>[] {
  const people = members.map(({ projection }) => subpopulation(projection, options));
  return comparePyramids(people, year, options).map((compared, index) => ({
    ...compared,
    scenario: members[index].scenario,
  }));
}

export async function attributions(
  context: Context,
  { members, baseYear }: Comparison,
  question: Asked<AttributionQuestion>,
): Promise<WithScenario<Attribution>[]> {
  const [baseline, ...others] = members;
  checkSharedYear(
    members.map(({ projection }) => projection),
    question.year,
  );
  const indicator = startingIn(baseYear, await expandIndicator(context, question.indicator));
  const results = [];
  for (const { scenario, assumptions } of others) {
    const work = attributing(
      baseline.assumptions,
      assumptions,
      { ...question, indicator },
      trialProjector(context),
    );
    results.push({ scenario, ...(await paced(context, work)) });
  }
  return results;
}

export function comparisonWarnings({ members, baseYear, endYear }: Comparison): Warning[] {
  const differ = (read: (member: Compared) => unknown): boolean => new Set(members.map(read)).size > 1;
  const warnings: Warning[] = [];
  if (differ(({ projection }) => `${projection.baseYear} ${projection.endYear}`)) {
    const message = `The scenarios cover different years, so they are compared from ${baseYear} to ${endYear} only.`;
    warnings.push(warning('DIFFERENT_YEARS', message, { baseYear, endYear }));
  }
  if (differ(({ definition }) => definition.datasetId)) {
    const message = 'The scenarios start from different datasets, which may describe different populations.';
    warnings.push(warning('DIFFERENT_DATASETS', message));
  }
  if (differ(({ assumptions }) => assumptions.method)) {
    const message =
      'The scenarios use different methods, so even equal assumptions would give different results.';
    warnings.push(warning('DIFFERENT_METHODS', message));
  }
  return warnings;
}

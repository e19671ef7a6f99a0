import { setImmediate } from 'node:timers/promises';
import { attribute, type Attribution, type AttributionQuestion } from '../../engine/analysis/attribute.ts';
import { type ComparedPyramid, comparePyramids } from '../../engine/analysis/compare-pyramids.ts';
import { checkSharedYear, sharedYears, type Span } from '../../engine/analysis/shared-years.ts';
import { checkLength } from '../../engine/checks.ts';
import type { IndicatorInput } from '../../engine/indicators/choose-indicator.ts';
import { type ComparedSeries, compareSeries } from '../../engine/indicators/compare-series.ts';
import { seriesOf } from '../../engine/indicators/indicator.ts';
import type { AgeGrouping } from '../../engine/indicators/pyramid.ts';
import { subpopulation, type SubpopulationChoice } from '../../engine/regional/subpopulation.ts';
import { invalidInput, within } from '../../engine/user-error.ts';
import type { Warning } from '../../engine/warning.ts';
import type { Context } from '../context.ts';
import { resolveIndicator } from '../indicators.ts';
import { type Projected, projectSaved } from '../projections/project.ts';
import { type ScenarioRow, scenarios } from '../scenarios/read.ts';
import { trialProjector } from './projector.ts';
import { plainQuestion } from './questions.ts';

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
  { members }: Comparison,
  input: IndicatorInput,
): Promise<WithScenario<ComparedSeries>[]> {
  const indicator = await resolveIndicator(context, input);
  const all = members.map(({ projection }) => seriesOf(projection, indicator));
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
  { members }: Comparison,
  question: AttributionQuestion,
): Promise<WithScenario<Attribution>[]> {
  const [baseline, ...others] = members;
  checkSharedYear(
    members.map(({ projection }) => projection),
    question.year,
  );
  const plain = await plainQuestion(context, question);
  const results = [];
  for (const { scenario, assumptions } of others) {
    // Lets other requests in between the scenarios of a long comparison.
    await setImmediate();
    results.push({
      scenario,
      ...attribute(baseline.assumptions, assumptions, plain, trialProjector(context)),
    });
  }
  return results;
}

export function comparisonWarnings({ members, baseYear, endYear }: Comparison): Warning[] {
  const differ = (read: (member: Compared) => unknown): boolean => new Set(members.map(read)).size > 1;
  const warnings: Warning[] = [];
  if (differ(({ projection }) => `${projection.baseYear} ${projection.endYear}`)) {
    const message = `The scenarios cover different years, so they are compared from ${baseYear} to ${endYear} only.`;
    warnings.push({ code: 'DIFFERENT_YEARS', message });
  }
  if (differ(({ definition }) => definition.datasetId)) {
    const message = 'The scenarios start from different datasets, which may describe different populations.';
    warnings.push({ code: 'DIFFERENT_DATASETS', message });
  }
  if (differ(({ assumptions }) => assumptions.method)) {
    const message =
      'The scenarios use different methods, so even equal assumptions would give different results.';
    warnings.push({ code: 'DIFFERENT_METHODS', message });
  }
  return warnings;
}

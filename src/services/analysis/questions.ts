import { attributing, type Attribution, type AttributionQuestion } from '../../engine/analysis/attribute.ts';
import {
  rankingEffects,
  type Sensitivity,
  type SensitivityQuestion,
} from '../../engine/analysis/sensitivity.ts';
import { type SolveQuestion, solving } from '../../engine/analysis/solve.ts';
import { within } from '../../engine/core/errors.ts';
import type { Indicator } from '../../engine/indicators/common/indicator.ts';
import type { Component } from '../../engine/models/common/component.ts';
import type { Assumptions } from '../../engine/projection/assumptions.ts';
import type { AssumptionsInput } from '../assumptions/compose.ts';
import type { Context } from '../context.ts';
import type { ComponentDefinition, ScenarioDefinition } from '../definitions.ts';
import { expandIndicator, type IndicatorRequest } from '../indicators/indicators.ts';
import { paced } from '../pace.ts';
import { type Projected, projectInput } from '../projections/project.ts';
import { trialProjector } from './projector.ts';

/** A question about assumptions that need not be saved. */
type About<Question> = Question & { readonly assumptions: AssumptionsInput };

export interface Solution {
  readonly value: number;
  readonly achieved: number;
  readonly indicator: Indicator;
  readonly projection: Projected;
}

export async function attributeGap(
  context: Context,
  input: About<AttributionQuestion> & { readonly baseline: AssumptionsInput },
): Promise<Attribution> {
  const baseline = await within(['baseline'], () => projectInput(context, input.baseline));
  const { assumptions } = await subjectOf(context, input);
  const question = await plainQuestion(context, input);
  return paced(context, attributing(baseline.assumptions, assumptions, question, trialProjector(context)));
}

export async function rankEffects(context: Context, input: About<SensitivityQuestion>): Promise<Sensitivity> {
  const { assumptions } = await subjectOf(context, input);
  const question = await plainQuestion(context, input);
  return paced(context, rankingEffects(assumptions, question, trialProjector(context)));
}

export async function solveFor(context: Context, input: About<SolveQuestion>): Promise<Solution> {
  const subject = await subjectOf(context, input);
  const work = solving(subject.assumptions, await plainQuestion(context, input), trialProjector(context));
  const { projection, assumptions, ...solution } = await paced(context, work);
  return {
    ...solution,
    projection: { projection, assumptions, definition: solvedDefinition(subject.definition, assumptions) },
  };
}

/** With saved pension systems filled in, as the engine needs it. */
async function plainQuestion<Question extends { readonly indicator: IndicatorRequest }>(
  context: Context,
  question: Question,
): Promise<Question> {
  return { ...question, indicator: await expandIndicator(context, question.indicator) };
}

function subjectOf(context: Context, { assumptions }: About<object>): Promise<Projected> {
  return within(['assumptions'], () => projectInput(context, assumptions));
}

/** A lever changes no more than the specs of fertility or migration. */
function solvedDefinition(
  { id, ...given }: ScenarioDefinition,
  { fertility, migration }: Assumptions,
): ScenarioDefinition {
  return {
    ...given,
    fertility: withSpecs('FERTILITY', fertility, given.fertility),
    migration: migration && withSpecs('MIGRATION', migration, given.migration),
  };
}

function withSpecs(
  kind: ComponentDefinition['kind'],
  { spec, blend }: Component<object>,
  given?: ComponentDefinition | null,
): ComponentDefinition {
  return {
    kind,
    spec,
    datasetId: given?.datasetId ?? null,
    blend: blend ? { weight: blend.weight, other: withSpecs(kind, blend.other, given?.blend?.other) } : null,
  };
}

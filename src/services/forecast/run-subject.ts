import { invalidInput, UserError } from '../../engine/core/index.ts';
import type { Assumptions } from '../../engine/projection/index.ts';
import type { Db } from '../../store/database/database.ts';
import { type AssumptionsInput, composeDefinition } from '../assumptions/compose.ts';
import { loadDefinition } from '../assumptions/load.ts';
import { fingerprint, resolveAssumptions } from '../assumptions/resolve.ts';
import { prepareAssumptionSet } from '../assumptions/save.ts';
import type { Context } from '../context.ts';
import type { ScenarioDefinition } from '../definitions.ts';
import { scenarios } from '../lookups.ts';
import { projectDefinition } from '../projections/project.ts';
import type { RunSource } from '../scenarios/runs.ts';

/** Versions count from 1, and `Run.scenarioVersion` cannot be null. */
const NO_SCENARIO = { id: null, version: 0 };

/** What to simulate. */
export interface SubjectInput {
  readonly scenarioId?: string | null;
  readonly assumptions?: AssumptionsInput | null;
  readonly pooledUncertainty?: boolean | null;
}

export interface Subject {
  readonly source: RunSource;
  readonly definition: ScenarioDefinition;
  readonly assumptions: Assumptions;
  /** Saves assumptions that belong to no scenario. They are removed with their run. */
  readonly write?: (db: Db) => Promise<unknown>;
}

/** A run names a scenario only if it has that scenario's very assumptions, as those who list its runs expect. */
export async function prepareSubject(context: Context, input: SubjectInput): Promise<Subject> {
  const { scenarioId } = input;
  const changes = changesOf(input);
  const scenario = scenarioId == null ? null : await scenarios.require(context, scenarioId, ['scenarioId']);
  const saved = scenario && (await loadDefinition(context, scenario.assumptionSetId));
  const definition =
    saved && !changes ? saved : await blamingSubject(input, () => composeDefinition(context, changes ?? {}));
  if (saved && fingerprint(saved) === fingerprint(definition))
    return { source: scenario, definition, assumptions: await resolveAssumptions(context, definition) };
  const { assumptions } = await blamingSubject(input, () => projectDefinition(context, definition));
  const { id: assumptionSetId, write } = await prepareAssumptionSet(context, definition);
  return { source: { ...NO_SCENARIO, assumptionSetId }, definition, assumptions, write };
}

/** The input's three fields as one. Null for a scenario as it is. */
function changesOf({ scenarioId, assumptions, pooledUncertainty }: SubjectInput): AssumptionsInput | null {
  if (scenarioId == null && !assumptions)
    throw invalidInput(['scenarioId'], 'Give scenarioId, or assumptions to simulate without a scenario.');
  if (scenarioId != null && assumptions?.basedOn != null)
    throw invalidInput(
      ['assumptions', 'basedOn'],
      'Give either scenarioId or assumptions.basedOn, not both.',
    );
  if (pooledUncertainty != null && assumptions?.pooledUncertainty != null) {
    const message = 'Give either pooledUncertainty or assumptions.pooledUncertainty, not both.';
    throw invalidInput(['assumptions', 'pooledUncertainty'], message);
  }
  if (!assumptions && pooledUncertainty == null) return null;
  return {
    ...assumptions,
    ...(scenarioId != null && { basedOn: scenarioId }),
    ...(pooledUncertainty != null && { pooledUncertainty }),
  };
}

/** Lays a fault in the assumptions at the field of the input that brought it. */
export async function blamingSubject<Result>(
  input: SubjectInput,
  work: () => Result | Promise<Result>,
): Promise<Result> {
  try {
    return await work();
  } catch (error) {
    if (!(error instanceof UserError)) throw error;
    const isShorthand = input.pooledUncertainty != null && error.field[0] === 'pooledUncertainty';
    const field = input.assumptions ? ['assumptions', ...error.field] : ['scenarioId'];
    throw new UserError(error.code, isShorthand ? ['pooledUncertainty'] : field, error.message);
  }
}

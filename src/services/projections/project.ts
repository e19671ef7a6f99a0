import { sum } from '../../engine/core/index.ts';
import type { StepModel } from '../../engine/methods/index.ts';
import type { Projection, Span } from '../../engine/population/index.ts';
import { type Assumptions, stepModel, takeSteps } from '../../engine/projection/index.ts';
import { type AssumptionsInput, composeDefinition } from '../assumptions/compose.ts';
import { loadDefinition } from '../assumptions/load.ts';
import { fingerprint, resolveAssumptions } from '../assumptions/resolve.ts';
import type { Context } from '../context.ts';
import type { ScenarioDefinition } from '../definitions.ts';
import { perRequest } from '../loaders.ts';
import { inTurn } from '../pace.ts';

/** A projection together with what it was made from. */
export interface Projected {
  readonly projection: Projection;
  readonly assumptions: Assumptions;
  readonly definition: ScenarioDefinition;
}

/** Against a request's budget, a projection counts once for each of these that it takes. */
const BYTES_PER_PROJECTION = 600_000;

const inRequest = perRequest(() => new Map<string, Promise<Projected>>());

/** Whole projections are cached in memory. Their steps are not: one takes less time to compute than to hash. */
export function projectDefinition(context: Context, definition: ScenarioDefinition): Promise<Projected> {
  const key = fingerprint(definition);
  const projected = inRequest(context).get(key) ?? cachedProjection(context, definition, key);
  inRequest(context).set(key, projected);
  return inTurn(
    context,
    projected.then((result) => ({ ...result, definition })),
  );
}

export async function projectSaved(
  context: Context,
  saved: { readonly assumptionSetId: string },
): Promise<Projected> {
  return projectDefinition(context, await loadDefinition(context, saved.assumptionSetId));
}

export async function projectInput(context: Context, input: AssumptionsInput): Promise<Projected> {
  return projectDefinition(context, await composeDefinition(context, input));
}

async function cachedProjection(
  context: Context,
  definition: ScenarioDefinition,
  key: string,
): Promise<Projected> {
  const assumptions = await resolveAssumptions(context, definition);
  const { projections } = context.service.caches;
  context.budget.check();
  const known = projections.get(key);
  if (known) {
    spend(context, known.bytes);
    return { projection: known.projection, assumptions, definition };
  }
  const { projection, bytes } = projectCharged(context, assumptions);
  // However short, a projection also holds its components, and the rates of any later year that is read.
  projections.set(key, { projection, bytes }, Math.max(bytes, BYTES_PER_PROJECTION));
  return { projection, assumptions, definition };
}

/** Projects afresh, at the request's expense. */
export function projectCharged(
  context: Context,
  assumptions: Assumptions,
): { projection: Projection; bytes: number } {
  const model = stepModel(assumptions);
  const bytes = chargeFor(context, model, assumptions);
  return { projection: takeSteps(model, assumptions), bytes };
}

/** Charges the request before the steps are taken, and returns the bytes that they will need. */
export function chargeFor(context: Context, model: StepModel, { baseYear, endYear }: Span): number {
  // Besides its state, a projection keeps each year's rates.
  const rateBytes = endYear > baseYear ? sum(model.inputs(endYear).map(({ byteLength }) => byteLength)) : 0;
  const bytes = (endYear - baseYear + 1) * (model.start.byteLength + rateBytes);
  spend(context, bytes);
  return bytes;
}

function spend({ budget }: Context, bytes: number): void {
  budget.spendProjections(Math.ceil(bytes / BYTES_PER_PROJECTION));
}

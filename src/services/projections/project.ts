import type { Projection } from '../../engine/population/projection.ts';
import type { Assumptions } from '../../engine/projection/assumptions.ts';
import { type AssumptionsInput, composeDefinition } from '../assumptions/compose.ts';
import { loadDefinition } from '../assumptions/load.ts';
import { fingerprint, resolveAssumptions } from '../assumptions/resolve.ts';
import type { Context } from '../context.ts';
import type { ScenarioDefinition } from '../definitions.ts';
import { perRequest } from '../loaders.ts';
import { takeTurn } from '../pace.ts';
import { stepChain, type StepChain, walkSteps } from './step-chain.ts';

/** A projection together with what it was made from. */
export interface Projected {
  readonly projection: Projection;
  readonly assumptions: Assumptions;
  readonly definition: ScenarioDefinition;
}

/** Against a request's budget, a projection counts once for each of these that it takes. */
const BYTES_PER_PROJECTION = 600_000;

const inRequest = perRequest(() => new Map<string, Promise<Projected>>());

/** Reads the memory caches only: a step takes less time to compute than to fetch. */
export function projectDefinition(context: Context, definition: ScenarioDefinition): Promise<Projected> {
  const key = fingerprint(definition);
  const projected = inRequest(context).get(key) ?? cachedProjection(context, definition, key);
  inRequest(context).set(key, projected);
  return projected.then((result) => ({ ...result, definition }));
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
  const { projections, steps } = context.service.caches;
  await takeTurn(context);
  context.budget.spendProjections(0);
  const known = projections.get(key);
  if (known) {
    spend(context, known.bytes);
    return { projection: known.projection, assumptions, definition };
  }
  const chain = stepChain(assumptions);
  const bytes = chargeFor(context, chain);
  const projection = chain.model.toProjection(walkSteps(chain, steps));
  // However short, a projection also holds its components, and the rates of any later year that is read.
  projections.set(key, { projection, bytes }, Math.max(bytes, BYTES_PER_PROJECTION));
  return { projection, assumptions, definition };
}

/** Charges the request before the steps are taken, and returns the bytes that they will need. */
export function chargeFor(context: Context, { model, years, rateBytes }: StepChain): number {
  // Besides its state, a projection keeps each year's rates.
  const bytes = (years.length + 1) * (model.start.byteLength + rateBytes);
  spend(context, bytes);
  return bytes;
}

function spend({ budget }: Context, bytes: number): void {
  budget.spendProjections(Math.ceil(bytes / BYTES_PER_PROJECTION));
}

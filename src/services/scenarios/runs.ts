import { randomUUID } from 'node:crypto';
import { countScenarioRuns, insertRun, readScenarioRuns, runListing, type RunRow } from '../../store/runs.ts';
import { loadDefinition } from '../assumptions/load.ts';
import { resolveAssumptions } from '../assumptions/resolve.ts';
import type { Context } from '../context.ts';
import { batchLoader, sliceLoader } from '../loaders.ts';
import { scenarios } from '../lookups.ts';
import { type Page, page, type PageRequest } from '../paging.ts';
import { storeSteps } from '../projections/stored-steps.ts';
import type { ScenarioRow } from './scenarios.ts';
import { saving } from '../writing.ts';

export type { RunRow };

const loadRuns = sliceLoader(({ db, caller }, ids, slice) => readScenarioRuns(db, ids, caller.team, slice));
const loadRunCount = batchLoader(({ db, caller }, ids) => countScenarioRuns(db, ids, caller.team));

export function listAllRuns({ db, caller }: Context, request: PageRequest): Promise<Page<RunRow>> {
  return page('runs', request, runListing(db, caller.team));
}

export function listRuns(context: Context, scenarioId: string, request: PageRequest): Promise<Page<RunRow>> {
  return page('runs', request, {
    read: (slice) => loadRuns(context, scenarioId, slice),
    count: () => loadRunCount(context, scenarioId),
  });
}

/** A scenario, or its stand-in for assumptions that belong to none. */
export type RunSource = Pick<ScenarioRow, 'version' | 'assumptionSetId'> & { readonly id: string | null };

/** A run belongs to the team that starts it, whoever the scenario belongs to. */
export function newRun(
  { caller }: Context,
  { id, version, assumptionSetId }: RunSource,
): Pick<RunRow, 'id' | 'team' | 'scenarioId' | 'scenarioVersion' | 'assumptionSetId'> {
  return { id: randomUUID(), team: caller.team, scenarioId: id, scenarioVersion: version, assumptionSetId };
}

export async function runScenario(context: Context, id: string): Promise<RunRow> {
  const createdAt = new Date();
  const scenario = await scenarios.require(context, id, ['id']);
  const assumptions = await resolveAssumptions(
    context,
    await loadDefinition(context, scenario.assumptionSetId),
  );
  const counts = await storeSteps(context, assumptions);
  const data = { ...newRun(context, scenario), ...counts, progress: 1, createdAt, endedAt: new Date() };
  return saving(context, (db) => insertRun(db, { ...data, status: 'SUCCEEDED' }));
}

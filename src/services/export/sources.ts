import { invalidInput, UserError, within } from '../../engine/core/index.ts';
import { breakdown, subpopulation } from '../../engine/population/index.ts';
import type { Context } from '../context.ts';
import { requireVersion, runs, scenarios } from '../lookups.ts';
import { type Projected, projectInput, projectSaved } from '../projections/project.ts';
import type { RunRow } from '../scenarios/runs.ts';
import type { ScenarioRow } from '../scenarios/scenarios.ts';
import type { ExportRequest } from './request.ts';
import type { Population } from './tables.ts';

/** What is exported: a scenario, a run, or assumptions that were never saved. */
export interface Source extends Projected {
  /** Tells the sources of one file apart. */
  readonly name: string;
  readonly scenario?: Pick<ScenarioRow, 'id' | 'name' | 'description' | 'tags' | 'version'> | null;
  readonly run?: RunRow;
}

export async function findSources(context: Context, request: ExportRequest): Promise<Source[]> {
  const { scenario, run, assumptions } = request;
  if ([scenario, run, assumptions].filter((given) => given !== undefined).length !== 1) {
    throw invalidInput(['scenario'], 'Give exactly one of scenario, run and assumptions.');
  }
  if (scenario) return savedScenarios(context, scenario);
  if (run !== undefined) return [await savedRun(context, run)];
  const projected = await within(['assumptions'], () => projectInput(context, assumptions ?? {}));
  return [{ ...projected, name: 'unsaved' }];
}

async function savedScenarios(context: Context, ids: readonly string[]): Promise<Source[]> {
  const rows = await Promise.all(ids.map((id) => scenarios.require(context, id, ['scenario'])));
  return Promise.all(
    rows.map(async (scenario) => {
      const name = nameOf(scenario);
      const isUnique = rows.every((other) => other === scenario || nameOf(other) !== name);
      const projected = await projectSaved(context, scenario);
      return { ...projected, scenario, name: isUnique ? name : `${name} (${scenario.id})` };
    }),
  );
}

async function savedRun(context: Context, runId: string): Promise<Source> {
  const run = await runs.require(context, runId, ['run']);
  const present = run.scenarioId === null ? null : await scenarios.find(context, run.scenarioId);
  const asRun = present && {
    ...present,
    ...(await requireVersion(context, present, run.scenarioVersion, ['run'])),
  };
  return {
    ...(await projectSaved(context, run)),
    name: asRun ? nameOf(asRun) : `run ${runId}`,
    scenario: asRun,
    run,
  };
}

function nameOf({ id, name, builtIn }: ScenarioRow): string {
  return builtIn ? id : name;
}

/** The source's people, narrowed and divided as the request says. */
export function populationsOf(source: Source, request: ExportRequest): (Source & Population)[] {
  const { region, nationality, breakdown: levels, byNationality } = request;
  const chosen = { ...source, region, nationality, projection: subpopulation(source.projection, request) };
  if (!levels && !byNationality) return [chosen];
  try {
    return breakdown(chosen.projection, { levels, byNationality }).map((part) => ({
      ...chosen,
      region: part.regions.join(' / ') || region,
      nationality: part.nationality,
      projection: part.projection,
    }));
  } catch (error) {
    if (!(error instanceof UserError) || error.field[0] !== 'levels') throw error;
    throw new UserError(error.code, ['breakdown'], error.message);
  }
}

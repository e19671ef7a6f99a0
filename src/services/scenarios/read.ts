import { type FieldPath, UserError } from '../../engine/user-error.ts';
import {
  readScenarios,
  readVersions,
  type ScenarioFilter,
  scenarioListing,
  type ScenarioRow,
  type VersionRow,
} from '../../store/scenarios.ts';
import { lookup } from '../access.ts';
import type { Context } from '../context.ts';
import { rowLoader, sliceLoader } from '../loaders.ts';
import { type Page, page, type PageRequest } from '../paging.ts';

export type { ScenarioRow, VersionRow };

const loadRow = rowLoader(({ db }, ids) => readScenarios(db, ids));
const loadVersions = sliceLoader(({ db }, ids, slice) => readVersions(db, ids, slice));

export const scenarios = lookup('scenario', async (context, id) => {
  const { builtInScenarios } = context.service.caches;
  const row = builtInScenarios.get(id) ?? (await loadRow(context, id));
  if (row?.builtIn) builtInScenarios.set(id, row);
  return row;
});

export function listScenarios(
  { db, caller }: Context,
  filter: ScenarioFilter & PageRequest,
): Promise<Page<ScenarioRow>> {
  return page('scenarios', filter, scenarioListing(db, caller.team, filter));
}

export function listVersions(
  context: Context,
  scenario: ScenarioRow,
  request: PageRequest,
): Promise<Page<VersionRow>> {
  return page('versions', request, {
    read: async (slice) =>
      (await loadVersions(context, scenario.id, slice)).map((row) => ({ ...row, position: row.version })),
    count: () => Promise.resolve(scenario.version),
  });
}

export async function requireVersion(
  context: Context,
  scenario: ScenarioRow,
  version: number,
  field: FieldPath,
): Promise<VersionRow> {
  const exists = version >= 1 && version <= scenario.version;
  const [row] = exists ? await loadVersions(context, scenario.id, { take: 1, before: version + 1 }) : [];
  if (row) return row;
  throw new UserError(
    'NOT_FOUND',
    field,
    `The scenario has the versions 1 to ${scenario.version}, but no ${version}.`,
  );
}

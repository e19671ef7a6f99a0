import { invalidInput, within } from '../user-error.ts';
import { OPEN_AGE } from './age-reached.ts';
import { CELL_COUNT, GROUP_LENGTH, groupOf, GROUPS, type ZoneCells } from './cells.ts';
import type { CellFilter, KeyOverride, MoveKind } from './regional-settings.ts';
import { type Territory, zonesOfRegion } from './territory.ts';

/** Shares typed with a few decimals, such as three thirds, still count as a whole. */
const ROUNDING = 1e-3;

function inFilter({ nationality, sex, fromAge, toAge }: CellFilter, cell: number): boolean {
  const [group, age] = [GROUPS[groupOf(cell)], cell % GROUP_LENGTH];
  const isOfGroup =
    (nationality ?? group.nationality) === group.nationality && (sex ?? group.sex) === group.sex;
  return isOfGroup && age >= (fromAge ?? 0) && age <= (toAge ?? OPEN_AGE);
}

/**
 * Fixes the named regions' shares, a later entry replacing an earlier one. Within a region, and among the
 * zones that no entry names, the estimated proportions stay. Returns `estimated` itself if none applies.
 */
export function overrideKeys(
  estimated: ZoneCells,
  kind: MoveKind,
  overrides: readonly KeyOverride[],
  territory: Territory,
): ZoneCells {
  const entries = overrides.flatMap((override, index) =>
    override.kind === kind
      ? [{ override, zones: within(['regionalKeys', index], () => zonesOfRegion(territory, override)) }]
      : [],
  );
  if (entries.length === 0) return estimated;
  const zoneCount = territory.zones.length;
  const allZones = territory.zones.map((_, zone) => zone);
  const keys = new Float64Array(estimated.length).fill(NaN);
  for (let cell = 0; cell < CELL_COUNT; cell++) {
    const [own, row] = [estimated, keys].map((cells) =>
      cells.subarray(cell * zoneCount, (cell + 1) * zoneCount),
    );
    const share = (total: number, zones: readonly number[]): void => {
      const size = zones.reduce((sum, zone) => sum + own[zone], 0);
      for (const zone of zones) row[zone] = total * (size > 0 ? own[zone] / size : 1 / zones.length);
    };
    for (const { override, zones } of entries) if (inFilter(override, cell)) share(override.share, zones);
    const free = allZones.filter((zone) => Number.isNaN(row[zone]));
    const taken = row.reduce((sum, value) => sum + (value || 0), 0);
    if (taken > 1 + ROUNDING || (free.length === 0 && taken < 1 - ROUNDING))
      throw notWhole(kind, cell, taken);
    share(Math.max(0, 1 - taken), free);
    if (taken > 1 || free.length === 0) row.set(row.map((value) => value / taken));
  }
  return keys;
}

function notWhole(kind: MoveKind, cell: number, taken: number): Error {
  const { nationality, sex } = GROUPS[groupOf(cell)];
  const message = `The zones' shares of ${kind} arrivals must sum to 1, but for ${nationality} ${sex} aged ${cell % GROUP_LENGTH} those given sum to ${Number(taken.toFixed(4))}.`;
  return invalidInput(['regionalKeys'], message);
}

import { invalidInput, type Warning, warning, within } from '../../core/index.ts';
import { OPEN_AGE } from '../../data/index.ts';
import { type Territory, zonesOfRegion } from '../../population/index.ts';
import { CELL_COUNT, GROUP_LENGTH, groupOf, GROUPS, NO_CELLS, type ZoneCells } from './cell-layout.ts';
import type { NetMoves } from './estimate-keys.ts';
import { byKind, type Estimates, estimatesOf } from './estimates.ts';
import {
  type CellFilter,
  FACTOR_KINDS,
  type FactorKind,
  type KeyOverride,
  MOVE_KINDS,
  type MoveKind,
  type SwissInputs,
} from './regional-settings.ts';

/** What turns the canton's rates and arrivals into each zone's. The same in every year. */
export interface Regionalisation {
  readonly zoneCount: number;
  /** By zone. */
  readonly factors: Readonly<Record<FactorKind, Float64Array>>;
  readonly keys: Readonly<Record<MoveKind, ZoneCells>>;
  /** What the zones keep of a net figure for the canton. None for a kind whose keys are overridden. */
  readonly netMoves: NetMoves;
  /** Absent if nobody moves between the zones. */
  readonly internalRates?: ZoneCells;
  /** Whether the zones' events must sum to the canton's in every cell. */
  readonly held: boolean;
  /** Before the overrides. Absent for a canton that is not divided. */
  readonly estimates?: Estimates;
  readonly warnings: readonly Warning[];
}

const [ONE_FACTOR, ONE_KEY] = [Float64Array.of(1), NO_CELLS.map(() => 1)];
const UNDIVIDED: Regionalisation = {
  zoneCount: 1,
  factors: byKind(FACTOR_KINDS, () => ONE_FACTOR),
  keys: byKind(MOVE_KINDS, () => ONE_KEY),
  netMoves: {},
  held: false,
  warnings: [],
};

export function regionalise(assumptions: SwissInputs, territory: Territory): Regionalisation {
  const { data, baseYear, regionalHistory, regionalFactors = [], regionalKeys = [] } = assumptions;
  if (territory.zones.length === 0) {
    const given = { regionalHistory, regionalFactors: regionalFactors[0], regionalKeys: regionalKeys[0] };
    const [field] = Object.entries(given).find(([, value]) => value) ?? [];
    if (!field) return UNDIVIDED;
    throw invalidInput(
      [field],
      `${field} needs zones, but the dataset's population of ${baseYear} is not given by zone.`,
    );
  }
  const estimates = estimatesOf(data, territory.zones, baseYear, regionalHistory);
  const factors = byKind(FACTOR_KINDS, (kind) => estimates.factors[kind].values.slice());
  regionalFactors.forEach((override, index) => {
    const zones = within(['regionalFactors', index], () => zonesOfRegion(territory, override));
    for (const zone of zones) factors[override.kind][zone] = override.value;
  });
  const wantsMoves = assumptions.internalMoves ?? true;
  const internalRates = wantsMoves ? estimates.internalRates : undefined;
  return {
    zoneCount: territory.zones.length,
    factors,
    keys: byKind(MOVE_KINDS, (kind) =>
      overrideKeys(estimates.keys[kind].shares, kind, regionalKeys, territory),
    ),
    netMoves: Object.fromEntries(
      Object.entries(estimates.netMoves).filter(([kind]) => !regionalKeys.some((key) => key.kind === kind)),
    ),
    internalRates,
    held: assumptions.holdToCanton ?? false,
    estimates,
    warnings: [
      ...estimates.warnings,
      ...(wantsMoves ? estimates.internalWarnings : []),
      ...(internalRates ? [] : idleInternalSettings(assumptions)),
    ],
  };
}

function idleInternalSettings({
  internalMoves,
  regionalFactors = [],
  regionalKeys = [],
}: SwissInputs): Warning[] {
  const isOverridden = [...regionalFactors, ...regionalKeys].some(({ kind }) => kind.startsWith('INTERNAL'));
  if (!isOverridden && internalMoves !== true) return [];
  const cause =
    internalMoves === false ? 'internalMoves is false' : 'The zones have no history of INTERNAL_EMIGRATION';
  return [
    warning('SETTING_WITHOUT_EFFECT', `${cause}, so nobody moves between the zones.`, {
      setting: 'internalMoves',
      internalMoves: internalMoves ?? null,
    }),
  ];
}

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
function overrideKeys(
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

import { invalidInput, type Warning } from '../../core/index.ts';
import type { Territory } from '../../population/index.ts';
import {
  idleInternalSettings,
  keyRule,
  type KeyRule,
  MOVE_KINDS,
  type MoveKind,
  overriddenFactors,
  type RegionalInputs,
} from '../regions/index.ts';
import {
  type CantonFactor,
  CELL_COUNT,
  GROUP_LENGTH,
  groupOf,
  GROUPS,
  NO_CELLS,
  type ZoneCells,
} from './cell-layout.ts';
import { CANTON_FACTORS } from './estimate-factors.ts';
import type { NetMoves } from './estimate-keys.ts';
import { byKind, type Estimates, estimatesOf } from './estimates.ts';

/** What turns the canton's rates and arrivals into each zone's. The same in every year. */
export interface Regionalisation {
  readonly zoneCount: number;
  /** By zone. */
  readonly factors: Readonly<Record<CantonFactor, Float64Array>>;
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
  factors: byKind(CANTON_FACTORS, () => ONE_FACTOR),
  keys: byKind(MOVE_KINDS, () => ONE_KEY),
  netMoves: {},
  held: false,
  warnings: [],
};

export function regionalise(assumptions: RegionalInputs, territory: Territory): Regionalisation {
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
  const factors = byKind(CANTON_FACTORS, (kind) =>
    overriddenFactors(estimates.factors[kind].values, kind, assumptions, territory),
  );
  const wantsMoves = assumptions.internalMoves ?? true;
  const internalRates = wantsMoves ? estimates.internalRates : undefined;
  return {
    zoneCount: territory.zones.length,
    factors,
    keys: byKind(MOVE_KINDS, (kind) =>
      overrideKeys(estimates.keys[kind].shares, keyRule(kind, assumptions, territory)),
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
      ...(internalRates ? [] : idleInternalSettings(assumptions, 'INTERNAL_EMIGRATION')),
    ],
  };
}

function overrideKeys(estimated: ZoneCells, rule: KeyRule | undefined): ZoneCells {
  if (!rule) return estimated;
  const [keys, zoneCount] = [estimated.slice(), estimated.length / CELL_COUNT];
  for (let cell = 0; cell < CELL_COUNT; cell++) {
    const row = keys.subarray(cell * zoneCount, (cell + 1) * zoneCount);
    row.set(rule(row, { ...GROUPS[groupOf(cell)], age: cell % GROUP_LENGTH }));
  }
  return keys;
}

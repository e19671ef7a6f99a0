import type { Assumptions } from '../projection/assumptions.ts';
import { invalidInput, within } from '../user-error.ts';
import type { Warning } from '../warning.ts';
import { NO_CELLS, type ZoneCells } from './cells.ts';
import { byKind, type Estimates, estimatesOf } from './history/estimates.ts';
import type { NetMoves } from './history/net-moves.ts';
import { overrideKeys } from './override-keys.ts';
import { FACTOR_KINDS, type FactorKind, MOVE_KINDS, type MoveKind } from './regional-settings.ts';
import { type Territory, zonesOfRegion } from './territory.ts';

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

export function regionalise(assumptions: Assumptions, territory: Territory): Regionalisation {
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
}: Assumptions): Warning[] {
  const isOverridden = [...regionalFactors, ...regionalKeys].some(({ kind }) => kind.startsWith('INTERNAL'));
  if (!isOverridden && internalMoves !== true) return [];
  const cause =
    internalMoves === false ? 'internalMoves is false' : 'The zones have no history of INTERNAL_EMIGRATION';
  return [{ code: 'SETTING_WITHOUT_EFFECT', message: `${cause}, so nobody moves between the zones.` }];
}

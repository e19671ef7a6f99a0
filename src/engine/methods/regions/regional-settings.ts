import {
  checkBounds,
  checkedPath,
  checkLength,
  checkNumber,
  checkWindow,
  type FitWindow,
  FRACTION,
  invalidInput,
  MAX_FLOW,
  type Path,
  type Range,
  type Sex,
  within,
} from '../../core/index.ts';
import { type Nationality, OPEN_AGE } from '../../data/index.ts';
import type { RegionName } from '../../population/index.ts';
import type { MethodInputs } from '../common/index.ts';

/** Where movers come from or go to: abroad, another canton, or another zone of this one. */
export const MOVE_KINDS = ['INTERNATIONAL', 'INTERCANTONAL', 'INTERNAL'] as const;
export type MoveKind = (typeof MOVE_KINDS)[number];

export type FactorKind =
  'FERTILITY' | 'MORTALITY' | 'EMIGRATION' | 'INTERCANTONAL_EMIGRATION' | 'INTERNAL_EMIGRATION';

export const DEPARTURE_FACTOR = {
  INTERNATIONAL: 'EMIGRATION',
  INTERCANTONAL: 'INTERCANTONAL_EMIGRATION',
  INTERNAL: 'INTERNAL_EMIGRATION',
} as const satisfies Record<MoveKind, FactorKind>;

export type IntercantonalMoves = 'RATES' | 'NET';

export interface FactorOverride extends RegionName {
  readonly kind: FactorKind;
  readonly value: number;
}

/** An absent bound is no bound. */
export interface CellFilter {
  readonly nationality?: Nationality | null;
  readonly sex?: Sex | null;
  readonly fromAge?: number | null;
  readonly toAge?: number | null;
}

export interface KeyOverride extends RegionName, CellFilter {
  readonly kind: MoveKind;
  readonly share: number;
}

/** People who move each year from one region to another, besides those of the history. */
export interface ZoneMove extends Omit<CellFilter, 'nationality'> {
  readonly origin: string;
  readonly destination: string;
  readonly level?: string | null;
  readonly persons: Path;
}

/** What a planner expects of a region. The zones without a plan give or take the difference. */
export interface ZonePlan extends RegionName {
  readonly netMigration?: Path | null;
  /** None outside the path's years. */
  readonly newDwellings?: Path | null;
  readonly personsPerDwelling?: number | null;
}

/** The settings that only a projection of zones reads. */
export interface RegionalSettings {
  /** Gives zones to a method that has none of its own. */
  readonly byZone?: boolean;
  readonly zoneMoves?: readonly ZoneMove[];
  readonly zonePlans?: readonly ZonePlan[];
  readonly regionalHistory?: FitWindow;
  readonly regionalFactors?: readonly FactorOverride[];
  readonly regionalKeys?: readonly KeyOverride[];
  /** True by default. */
  readonly internalMoves?: boolean;
  readonly holdToCanton?: boolean;
  /** RATES by default. */
  readonly intercantonalMoves?: IntercantonalMoves;
}

export type RegionalInputs = MethodInputs & RegionalSettings;

const MAX_OVERRIDES = 2500;
const MAX_NAME_LENGTH = 500;
/** Far above any region's, and low enough to catch a percentage. */
export const FACTORS: Range = { min: 0, max: 20 };

const OCCUPANTS: Range = { min: 0, max: 20 };
const PERSONS: Range = { min: 0, max: MAX_FLOW };
const BALANCE: Range = { min: -MAX_FLOW, max: MAX_FLOW };

export function checkRegionalSettings(settings: RegionalSettings): void {
  const { regionalHistory, regionalFactors, regionalKeys, zoneMoves, zonePlans } = settings;
  if (regionalHistory) within(['regionalHistory'], () => checkWindow(regionalHistory));
  checkOverrides('regionalFactors', regionalFactors, ({ value }) => checkNumber(['value'], value, FACTORS));
  checkOverrides('regionalKeys', regionalKeys, (key) => {
    checkNumber(['share'], key.share, FRACTION);
    checkCellFilter(key);
  });
  checkOverrides('zoneMoves', zoneMoves, (move) => {
    checkedPath('persons', move.persons, PERSONS);
    checkCellFilter(move);
  });
  checkOverrides('zonePlans', zonePlans, checkPlan);
}

function checkPlan({ netMigration, newDwellings, personsPerDwelling }: ZonePlan): void {
  if (!netMigration && !newDwellings) throw invalidInput([], 'A plan needs netMigration or newDwellings.');
  if (netMigration) checkedPath('netMigration', netMigration, BALANCE);
  if (newDwellings) checkedPath('newDwellings', newDwellings, BALANCE);
  if (personsPerDwelling == null) return;
  checkNumber(['personsPerDwelling'], personsPerDwelling, OCCUPANTS);
  if (!newDwellings) throw invalidInput(['personsPerDwelling'], 'personsPerDwelling needs newDwellings.');
}

function checkCellFilter(filter: CellFilter): void {
  checkBounds({ fromAge: filter.fromAge, toAge: filter.toAge }, ['fromAge', 'toAge'], {
    min: 0,
    max: OPEN_AGE,
  });
}

const NAMES = ['region', 'origin', 'destination', 'level'] as const;

function checkOverrides<Override extends Partial<Record<(typeof NAMES)[number], string | null>>>(
  field: string,
  overrides: readonly Override[] = [],
  check: (override: Override) => void,
): void {
  checkLength([field], overrides, MAX_OVERRIDES);
  overrides.forEach((override, index) =>
    within([field, index], () => {
      for (const name of NAMES) checkLength([name], override[name], MAX_NAME_LENGTH);
      check(override);
    }),
  );
}

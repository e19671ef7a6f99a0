import {
  checkBounds,
  checkLength,
  checkNumber,
  checkWindow,
  type FitWindow,
  FRACTION,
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

export const FACTOR_KINDS = [
  'FERTILITY',
  'EMIGRATION',
  'INTERCANTONAL_EMIGRATION',
  'INTERNAL_EMIGRATION',
] as const;
export type FactorKind = (typeof FACTOR_KINDS)[number];

export const DEPARTURE_FACTOR: Readonly<Record<MoveKind, FactorKind>> = {
  INTERNATIONAL: 'EMIGRATION',
  INTERCANTONAL: 'INTERCANTONAL_EMIGRATION',
  INTERNAL: 'INTERNAL_EMIGRATION',
};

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

/** The settings that the method SWISS alone reads. */
export interface RegionalSettings {
  /** By default, every year up to the base year. */
  readonly regionalHistory?: FitWindow;
  readonly regionalFactors?: readonly FactorOverride[];
  readonly regionalKeys?: readonly KeyOverride[];
  /** True by default. */
  readonly internalMoves?: boolean;
  readonly holdToCanton?: boolean;
  /** RATES by default. */
  readonly intercantonalMoves?: IntercantonalMoves;
}

export type SwissInputs = MethodInputs & RegionalSettings;

/** A form sends the defaults back, which asks for nothing. */
export function givenRegionalSettings(settings: RegionalSettings): string[] {
  const isGiven: Record<keyof RegionalSettings, unknown> = {
    regionalHistory: settings.regionalHistory,
    regionalFactors: settings.regionalFactors?.length,
    regionalKeys: settings.regionalKeys?.length,
    internalMoves: settings.internalMoves,
    holdToCanton: settings.holdToCanton,
    intercantonalMoves: settings.intercantonalMoves === 'NET',
  };
  return Object.entries(isGiven).flatMap(([name, value]) => (value ? name : []));
}

const MAX_OVERRIDES = 2500;
const MAX_NAME_LENGTH = 500;
/** Far above any region's, and low enough to catch a percentage. */
export const FACTORS: Range = { min: 0, max: 20 };

export function checkRegionalSettings({
  regionalHistory,
  regionalFactors,
  regionalKeys,
}: RegionalSettings): void {
  if (regionalHistory) within(['regionalHistory'], () => checkWindow(regionalHistory));
  checkOverrides('regionalFactors', regionalFactors, ({ value }) => checkNumber(['value'], value, FACTORS));
  checkOverrides('regionalKeys', regionalKeys, (key) => {
    checkNumber(['share'], key.share, FRACTION);
    checkCellFilter(key);
  });
}

function checkCellFilter(filter: CellFilter): void {
  checkBounds({ fromAge: filter.fromAge, toAge: filter.toAge }, ['fromAge', 'toAge'], {
    min: 0,
    max: OPEN_AGE,
  });
}

function checkOverrides<Override extends RegionName>(
  field: string,
  overrides: readonly Override[] = [],
  check: (override: Override) => void,
): void {
  checkLength([field], overrides, MAX_OVERRIDES);
  overrides.forEach((override, index) =>
    within([field, index], () => {
      checkLength(['region'], override.region, MAX_NAME_LENGTH);
      checkLength(['level'], override.level, MAX_NAME_LENGTH);
      check(override);
    }),
  );
}

import { invalidInput, type Sex, within } from '../../core/index.ts';
import { type Nationality, OPEN_AGE } from '../../data/index.ts';
import { type Territory, zonesOfRegion } from '../../population/index.ts';
import type { CellFilter, FactorKind, MoveKind, RegionalSettings } from './regional-settings.ts';

/** Each zone's factor of one kind, a later entry replacing an earlier one. */
export function overriddenFactors(
  estimated: Float64Array,
  kind: FactorKind,
  { regionalFactors = [] }: RegionalSettings,
  territory: Territory,
): Float64Array {
  const factors = estimated.slice();
  regionalFactors.forEach((override, index) => {
    if (override.kind !== kind) return;
    const zones = within(['regionalFactors', index], () => zonesOfRegion(territory, override));
    for (const zone of zones) factors[zone] = override.value;
  });
  return factors;
}

/** The people of one row of zones. */
export interface People {
  readonly nationality?: Nationality;
  readonly sex: Sex;
  readonly age: number;
}

/** Turns the zones' weights in one cell into shares that sum to 1. */
export type KeyRule = (weights: Float64Array, people: People) => Float64Array;

/** Shares typed with a few decimals, such as three thirds, still count as a whole. */
const ROUNDING = 1e-3;

/**
 * Fixes the named regions' shares, a later entry replacing an earlier one. Within a region, and among the
 * zones that no entry names, the weights' proportions stay. Undefined if no entry is of this kind.
 */
export function keyRule(
  kind: MoveKind,
  { regionalKeys = [] }: RegionalSettings,
  territory: Territory,
): KeyRule | undefined {
  const entries = regionalKeys.flatMap((override, index) =>
    override.kind === kind
      ? [{ override, zones: within(['regionalKeys', index], () => zonesOfRegion(territory, override)) }]
      : [],
  );
  if (entries.length === 0) return undefined;
  const allZones = [...territory.zones.keys()];
  return (weights, people) => {
    const row = new Float64Array(weights.length).fill(NaN);
    const share = (total: number, zones: readonly number[]): void => {
      const size = zones.reduce((sum, zone) => sum + weights[zone], 0);
      for (const zone of zones) row[zone] = total * (size > 0 ? weights[zone] / size : 1 / zones.length);
    };
    for (const { override, zones } of entries) if (inFilter(override, people)) share(override.share, zones);
    const free = allZones.filter((zone) => Number.isNaN(row[zone]));
    const taken = row.reduce((sum, value) => sum + (value || 0), 0);
    if (taken > 1 + ROUNDING || (free.length === 0 && taken < 1 - ROUNDING))
      throw notWhole(kind, people, taken);
    share(Math.max(0, 1 - taken), free);
    return taken > 1 || free.length === 0 ? row.map((value) => value / taken) : row;
  };
}

export function inFilter({ nationality, sex, fromAge, toAge }: CellFilter, people: People): boolean {
  const age = Math.min(people.age, OPEN_AGE);
  const isOfGroup =
    (nationality ?? people.nationality) === people.nationality && (sex ?? people.sex) === people.sex;
  return isOfGroup && age >= (fromAge ?? 0) && age <= (toAge ?? OPEN_AGE);
}

function notWhole(kind: MoveKind, { nationality, sex, age }: People, taken: number): Error {
  const group = nationality ? `${nationality} ${sex}` : sex;
  const message = `The zones' shares of ${kind} arrivals must sum to 1, but for ${group} aged ${age} those given sum to ${Number(taken.toFixed(4))}.`;
  return invalidInput(['regionalKeys'], message);
}

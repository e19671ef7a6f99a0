import {
  describeYears,
  distinctWarnings,
  type FitWindow,
  invalidInput,
  latestFor,
  type Warning,
  warning,
  YEARS,
} from '../../core/index.ts';
import { type Measure, type ObservedData, tablesOf } from '../../data/index.ts';
import type { CantonFactor, ZoneCells } from './cell-layout.ts';
import {
  CANTON_FACTORS,
  estimateFactors,
  estimateInternalRates,
  FACTOR_EVENTS,
  type FactorEstimate,
} from './estimate-factors.ts';
import {
  estimateKeys,
  estimateNetMoves,
  type KeyEstimate,
  keyMeasures,
  type NetMoves,
} from './estimate-keys.ts';
import { MOVE_KINDS, type MoveKind, unusualFactors } from '../regions/index.ts';
import { unbalancedMoves, ZoneHistory } from './zone-history.ts';

/** How a dataset's zones have differed from their canton. */
export interface Estimates {
  readonly factors: Readonly<Record<CantonFactor, FactorEstimate>>;
  readonly keys: Readonly<Record<MoveKind, KeyEstimate>>;
  readonly netMoves: NetMoves;
  /** Absent if no moves between the zones were observed. */
  readonly internalRates?: ZoneCells;
  readonly warnings: readonly Warning[];
  /** These matter only to a projection with moves between the zones. */
  readonly internalWarnings: readonly Warning[];
}

const latest = latestFor<ObservedData, Estimates>();

/** `zones` are those of the base year. By default no later year is read, so that a back-test stays honest. */
export function estimatesOf(
  data: ObservedData,
  zones: readonly string[],
  baseYear: number,
  window?: FitWindow,
): Estimates {
  return latest(data, JSON.stringify([baseYear, window]), () => estimate(data, zones, baseYear, window));
}

function estimate(
  data: ObservedData,
  zones: readonly string[],
  baseYear: number,
  window?: FitWindow,
): Estimates {
  const history = new ZoneHistory(data, zones, window ?? { fromYear: YEARS.min, toYear: baseYear });
  const people = history.read('POPULATION', baseYear);
  const factors = byKind(CANTON_FACTORS, (kind) => estimateFactors(history, kind));
  const keys = byKind(MOVE_KINDS, (kind) => estimateKeys(history, kind, people));
  if (
    window &&
    [...Object.values(factors), ...Object.values(keys)].every(({ years }) => years.length === 0)
  ) {
    const message = `The dataset has no history of all zones in this window. Its years are: ${describeYears(historyYears(data))}.`;
    throw invalidInput(['regionalHistory'], message);
  }
  const leaving = factors.INTERNAL_EMIGRATION;
  return {
    factors,
    keys,
    netMoves: estimateNetMoves(history),
    internalRates: leaving.years.length > 0 ? estimateInternalRates(history, leaving) : undefined,
    warnings: distinctWarnings([
      ...history.warnings,
      ...withoutHistory(factors, keys),
      ...CANTON_FACTORS.flatMap((kind) => unusualFactors(kind, factors[kind].values, zones)),
    ]),
    internalWarnings: unbalancedMoves(data, [...leaving.years, ...keys.INTERNAL.years]),
  };
}

export function byKind<Kind extends string, T>(
  kinds: readonly Kind[],
  valueOf: (kind: Kind) => T,
): Record<Kind, T> {
  return Object.fromEntries(kinds.map((kind) => [kind, valueOf(kind)])) as Record<Kind, T>;
}

function historyYears(data: ObservedData): number[] {
  const measures: Measure[] = [...Object.values(FACTOR_EVENTS), ...MOVE_KINDS.flatMap(keyMeasures)];
  const tables = measures.flatMap((measure) => tablesOf(data, measure)).filter(({ region }) => region);
  return [...new Set(tables.map(({ year }) => year))].sort((a, b) => a - b);
}

function withoutHistory(factors: Estimates['factors'], keys: Estimates['keys']): Warning[] {
  const lacking = [
    ...CANTON_FACTORS.filter((kind) => factors[kind].years.length === 0).map((kind) => FACTOR_EVENTS[kind]),
    ...MOVE_KINDS.filter((kind) => keys[kind].years.length === 0).map((kind) => keyMeasures(kind)[0]),
  ].filter((measure) => !measure.startsWith('INTERNAL'));
  if (lacking.length === 0) return [];
  const message = `The zones have no history of ${lacking.join(', ')} in the years read. Unless overridden, those factors are 1 and those keys follow the population.`;
  return [warning('NO_REGIONAL_HISTORY', message, { measures: lacking })];
}

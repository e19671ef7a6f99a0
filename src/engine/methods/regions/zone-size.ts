import { listNames, sumOf, UserError, type Warning, warning } from '../../core/index.ts';
import type { Selection, Span, Territory } from '../../population/index.ts';
import type { FactorKind } from './regional-settings.ts';

/**
 * Every estimate is drawn towards a neutral one that weighs as much as this many events. Our choice: for
 * a factor it is a gamma prior with mean 1 and a standard deviation of about 0.3.
 */
const PRIOR_EVENTS = 10;

/** Observed over expected events: 1 where there are none, and the plain ratio where there are many. */
export function shrunkRatio(observed: number, expected: number, priorEvents = PRIOR_EVENTS): number {
  return (observed + priorEvents) / (expected + priorEvents);
}

/** The zones' shares of `counts`: `prior` where there are none. They sum to 1 if the prior does. */
export function shrunkShares(counts: Float64Array, prior: Float64Array): Float64Array {
  const total = sumOf(counts) + PRIOR_EVENTS;
  return counts.map((count, zone) => (count + PRIOR_EVENTS * prior[zone]) / total);
}

/** Our choice. Such a population has about 50 births a year, which chance alone moves by 14%. */
const SMALL_POPULATION = 5000;

/** `sizes` has every zone's people in the base year. A single zone warns about itself alone. */
export function smallZones(sizes: Float64Array, territory: Territory, { zones }: Selection): Warning[] {
  if (zones.length < 2) return [];
  const small = zones.filter((zone) => sizes[zone] < SMALL_POPULATION).map((zone) => territory.zones[zone]);
  if (small.length === 0) return [];
  const message = `These zones start with under ${SMALL_POPULATION} people, so their own figures are unreliable: ${listNames(small)}. Sums of zones are steadier.`;
  return [warning('SMALL_ZONES', message, { zones: small, limit: SMALL_POPULATION })];
}

export function smallPopulation(size: number): Warning[] {
  if (size >= SMALL_POPULATION) return [];
  const message = `This population starts with ${Math.round(size)} people. Under ${SMALL_POPULATION}, chance and single events such as new housing make a projection unreliable.`;
  return [warning('SMALL_POPULATION', message, { population: Math.round(size), limit: SMALL_POPULATION })];
}

/** Our choice. Places seldom differ from their territory by this much, but faulty tables do. */
const UNUSUAL_RATIO = 4;

export function unusualFactors(kind: FactorKind, values: Float64Array, zones: readonly string[]): Warning[] {
  const unusual = zones.filter((_, zone) => Math.max(values[zone], 1 / values[zone]) > UNUSUAL_RATIO);
  if (unusual.length === 0) return [];
  const message = `The estimated ${kind} factor is above ${UNUSUAL_RATIO} or below 1/${UNUSUAL_RATIO} in ${listNames(unusual)}. Check their history, or override it.`;
  return [warning('UNUSUAL_FACTOR', message, { kind, zones: unusual, ratio: UNUSUAL_RATIO })];
}

/** A zone takes up to 3.5 kB a year, so this is about 250 MB: every Swiss municipality over 30 years. */
const MAX_ZONE_YEARS = 70_000;

export function checkZoneYears(zoneCount: number, { baseYear, endYear }: Span): void {
  if (zoneCount * (endYear - baseYear) <= MAX_ZONE_YEARS) return;
  const message = `${zoneCount} zones can be projected for ${Math.floor(MAX_ZONE_YEARS / zoneCount)} years; the limit is ${MAX_ZONE_YEARS} zones times years.`;
  throw new UserError('LIMIT_EXCEEDED', ['endYear'], message);
}

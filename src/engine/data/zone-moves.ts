import { type BySex, bySex } from '../core/index.ts';
import type { ZoneMoves } from './observed-data.ts';

/** One office writes Thüringen, Thueringen and Thuringen. */
function plainName(name: string): string {
  const letters = name
    .toLowerCase()
    .normalize('NFD')
    .replace(/[^\p{L}\p{N}]/gu, '');
  return letters.replace(/([aou])e/g, '$1').replace(/ß/g, 'ss');
}

export interface MovesAmong {
  /** With a row for each origin. Without sexes, half of the movers are women. */
  readonly persons: BySex<Float64Array>;
  /** The zones that the table lacks, and its places that are no zone. */
  readonly absent: readonly string[];
  readonly others: readonly string[];
}

/** The moves from one of these zones to another. A place is the zone of its name, or the only one that is spelt like it. */
export function movesAmong({ places, male, female, total }: ZoneMoves, zones: readonly string[]): MovesAmong {
  const plain = zones.map(plainName);
  const zoneOf = places.map((place) => {
    if (zones.includes(place)) return zones.indexOf(place);
    const alike = plain.indexOf(plainName(place));
    return alike === plain.lastIndexOf(plain[alike]) ? alike : -1;
  });
  const absent = zones.filter((_, zone) => !zoneOf.includes(zone));
  const persons = bySex((sex) => {
    const [own, counts] = [
      sex === 'MALE' ? male : female,
      new Float64Array(absent.length > 0 ? 0 : zones.length ** 2),
    ];
    if (counts.length === 0) return counts;
    (own ?? total ?? []).forEach((count, pair) => {
      const [origin, destination] = [zoneOf[Math.floor(pair / places.length)], zoneOf[pair % places.length]];
      if (origin !== destination && Math.min(origin, destination) >= 0)
        counts[origin * zones.length + destination] += own ? count : count / 2;
    });
    return counts;
  });
  return { persons, absent, others: places.filter((_, place) => zoneOf[place] < 0) };
}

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

/**
 * The moves between these zones, with a row for each origin, and the zones that the table lacks. Moves within a
 * zone, and from or to other places, are left out. Without sexes, half of the movers are women.
 */
export function movesAmong(
  { places, male, female, total }: ZoneMoves,
  zones: readonly string[],
): { readonly persons: BySex<Float64Array>; readonly absent: readonly string[] } {
  const plain = places.map(plainName);
  const found = zones.map((zone) => {
    const alike = plain.indexOf(plainName(zone));
    const isClear = alike === plain.lastIndexOf(plain[alike]) && !zones.includes(places[alike]);
    return places.includes(zone) ? places.indexOf(zone) : isClear ? alike : -1;
  });
  const absent = zones.filter((_, zone) => found[zone] < 0);
  const persons = bySex((sex) => {
    const [own, counts] = [
      sex === 'MALE' ? male : female,
      new Float64Array(absent.length > 0 ? 0 : zones.length ** 2),
    ];
    return counts.map((_, pair) => {
      const [origin, destination] = [found[Math.floor(pair / zones.length)], found[pair % zones.length]];
      const at = origin * places.length + destination;
      return origin === destination ? 0 : (own?.[at] ?? (total?.[at] ?? 0) / 2);
    });
  });
  return { persons, absent };
}

import type { AgeTable } from '../engine/data/index.ts';
import type { Notes } from './common/notes.ts';
import { quote } from './common/unreadable.ts';

/**
 * A file that names one place throughout is about the whole territory, whose name it gives.
 * It is a zone where the place is known as one, or where another file has the same measure for another.
 */
export function settleRegions(
  files: readonly (readonly AgeTable[])[],
  knownZones: Iterable<string>,
  notes: Notes,
): { tables: AgeTable[][]; territory?: string } {
  const places = files.map((tables) => [...new Set(tables.map(({ region }) => region))]);
  const zones = new Set([...knownZones, ...places.filter((names) => names.length > 1).flat()]);
  const owners = new Map<string, string>();
  files.forEach((tables, index) => {
    const [place, other] = places[index];
    if (!place || other !== undefined) return;
    for (const { measure, year } of tables) {
      const owner: string = owners.get(`${measure} ${year}`) ?? place;
      owners.set(`${measure} ${year}`, owner);
      if (owner !== place) zones.add(owner).add(place);
    }
  });
  for (const [place] of places.filter((names) => names.length === 1 && names[0] && zones.has(names[0]))) {
    const text =
      'A file about one place was read as that of a zone. If it covers the whole territory, give its column of regions the role IGNORE';
    notes.addCase('REGION_IS_ZONE', text, { text: quote(place as string), region: place as string });
  }
  const tables = files.map((own) =>
    own.map(({ region, ...table }) => (region && zones.has(region) ? { ...table, region } : table)),
  );
  return { tables, territory: places.flat().find((place) => place && !zones.has(place)) };
}

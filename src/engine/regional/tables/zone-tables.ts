import { type AgeTable, type Measure, type ObservedData, tablesInYear } from '../../data/observed-data.ts';
import { memoizeFor } from '../../memoize.ts';
import { CELL_COUNT, type Cells, type ZoneCells } from '../cells.ts';

interface Places {
  readonly whole: readonly AgeTable[];
  readonly byZone: ReadonlyMap<string, readonly AgeTable[]>;
}

const byPlace = memoizeFor<readonly AgeTable[], void, Places>((tables) => {
  const [whole, byZone] = [[] as AgeTable[], new Map<string, AgeTable[]>()];
  for (const table of tables) {
    if (table.region && !byZone.has(table.region)) byZone.set(table.region, []);
    (table.region ? byZone.get(table.region) : whole)?.push(table);
  }
  return { whole, byZone };
});

/** A year's tables by zone, in the dataset's order. The whole territory's are left out. */
export function tablesByZone(data: ObservedData, measure: Measure, year: number): Places['byZone'] {
  return byPlace(tablesInYear(data, measure, year)).byZone;
}

export function cantonTables(data: ObservedData, measure: Measure, year: number): readonly AgeTable[] {
  return byPlace(tablesInYear(data, measure, year)).whole;
}

export function joinZones<Zone>(zones: readonly Zone[], cellsOf: (zone: Zone) => Cells): ZoneCells {
  const joined = new Float64Array(CELL_COUNT * zones.length);
  zones.forEach((zone, index) => {
    const cells = cellsOf(zone);
    for (let cell = 0; cell < CELL_COUNT; cell++) joined[cell * zones.length + index] = cells[cell];
  });
  return joined;
}

/** Names for a message, cut short after a few. */
export function listNames(names: readonly string[]): string {
  const shown = names.slice(0, 8).map((name) => JSON.stringify(name));
  const more = names.length - shown.length;
  return `${shown.join(', ') || 'none'}${more > 0 ? ` and ${more} more` : ''}`;
}

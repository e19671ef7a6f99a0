import { type Measure, type ObservedData, yearsOf } from '../../data/observed-data.ts';
import type { Warning } from '../../warning.ts';
import { CELL_COUNT, type Cells, sumOf } from '../cells.ts';
import { foreignShares, toCells } from '../tables/to-cells.ts';
import { tablesByZone } from '../tables/zone-tables.ts';

/** Less than this is rounding. */
const WHOLE_PERSON = 0.5;

/** Everyone who leaves a zone for another arrives in one, at the same sex, age and nationality. */
export function unbalancedMoves(data: ObservedData, only?: readonly number[]): Warning[] {
  const years = only ?? [...yearsOf(data, 'INTERNAL_IMMIGRATION'), ...yearsOf(data, 'INTERNAL_EMIGRATION')];
  const faults = [...new Set(years)]
    .sort((a, b) => a - b)
    .flatMap((year) => {
      const [arrivals, departures] = [
        allZones(data, 'INTERNAL_IMMIGRATION', year),
        allZones(data, 'INTERNAL_EMIGRATION', year),
      ];
      const cells = arrivals.filter(
        (count, cell) => Math.abs(count - departures[cell]) >= WHOLE_PERSON,
      ).length;
      const [arrived, left] = [Math.round(sumOf(arrivals)), Math.round(sumOf(departures))];
      if (cells === 0 && arrived === left) return [];
      return [`${arrived} arrivals and ${left} departures in ${year}, differing in ${cells} cells`];
    });
  if (faults.length === 0) return [];
  const message = `The moves within the canton do not balance: ${faults.join('; ')}. A projection keeps the departures and shares them out like the arrivals.`;
  return [{ code: 'INTERNAL_MOVES_UNBALANCED', message }];
}

function allZones(data: ObservedData, measure: Measure, year: number): Cells {
  const sum = new Float64Array(CELL_COUNT);
  for (const tables of tablesByZone(data, measure, year).values()) {
    const cells = toCells(tables, () => foreignShares(data, year));
    for (let cell = 0; cell < CELL_COUNT; cell++) sum[cell] += cells[cell] || 0;
  }
  return sum;
}

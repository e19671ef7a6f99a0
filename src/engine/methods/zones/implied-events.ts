import { AGE_COUNT, SEXES, sum, yearsFromTo } from '../../core/index.ts';
import { lengthOf } from '../../data/index.ts';
import { CELL_COUNT, cellOf, type Cells, MOBILITY, zoneCells } from './zone-cells.ts';
import { type Events, totalTable, type ZoneHistory } from './zone-history.ts';
import type { Stock } from './zone-stocks.ts';

// What stocks alone say about a zone, after Hamilton and Perry (1962), "A short method for projecting
// population by age from one decennial census to another".

/** An open group's losses are booked at this age or above, so that they are never taken for moves. */
export const FIRST_AGE_WITHOUT_MOVES = 90;

/** Our choice. From this age on, far more of a cohort die than move. */
const FIRST_AGE_OF_DEATHS = 75;

/** Our choice. Older children have too often moved since their birth. */
const CHILDREN_AGES = 5;

/** The people that each cohort lost between two stocks, spread over the ages that it passed as movers are. */
export function cohortLosses({
  intervals,
  stocks,
  zones: { length: zoneCount },
}: ZoneHistory): Events | undefined {
  if (intervals.length === 0) return undefined;
  const [observed, people] = [
    new Float64Array(CELL_COUNT * zoneCount),
    new Float64Array(CELL_COUNT * zoneCount),
  ];
  for (const span of intervals) {
    const [from, to] = [span.fromYear - 1, span.toYear].map((year) => stocks.get(year) as Stock);
    const years = lengthOf(span);
    const top = Math.min(from.openAge + years, to.openAge);
    for (const sex of SEXES) {
      for (let age = years; age <= top; age++) {
        const cohort = (stock: Stock, first: number, zone: number): number => {
          let total = 0;
          for (let each = first; each < (age < top ? first + 1 : AGE_COUNT); each++)
            total += stock.people[cellOf(sex, each) * zoneCount + zone];
          return total;
        };
        const passed = yearsFromTo(age - years + 1, age).map((reached) =>
          cellOf(sex, age < top ? reached : Math.max(top, FIRST_AGE_WITHOUT_MOVES)),
        );
        const mobility = sum(passed.map((cell) => MOBILITY[cell]));
        for (let zone = 0; zone < zoneCount; zone++) {
          let size = cohort(from, age - years, zone);
          const loss = size - cohort(to, age, zone);
          for (const cell of passed) {
            const lost = (loss * MOBILITY[cell]) / mobility;
            observed[cell * zoneCount + zone] += lost;
            people[cell * zoneCount + zone] += size;
            size -= lost;
          }
        }
      }
    }
  }
  return {
    years: intervals.flatMap(({ fromYear, toYear }) => yearsFromTo(fromYear, toYear)),
    observed,
    people,
  };
}

/** The losses of the old. */
export function impliedDeaths({ years, observed, people }: Events): Events {
  const ofTheOld = (cells: Float64Array): Float64Array =>
    zoneCells(cells.length / CELL_COUNT, (index, cell) =>
      cell % AGE_COUNT < FIRST_AGE_OF_DEATHS ? 0 : cells[index],
    );
  return { years, observed: ofTheOld(observed), people: ofTheOld(people) };
}

/** The youngest children of each stock, as far as they were born since the stock before. */
export function impliedBirths(history: ZoneHistory, fertility: Cells): Events | undefined {
  const { intervals, stocks, zones } = history;
  const tables = intervals.map((span) => {
    const ages = yearsFromTo(0, Math.min(lengthOf(span), CHILDREN_AGES) - 1);
    const [period, { people }] = [
      { ...span, fromYear: span.toYear - ages.length + 1 },
      stocks.get(span.toYear) as Stock,
    ];
    const children = (zone: number): number =>
      sum(SEXES.flatMap((sex) => ages.map((age) => people[cellOf(sex, age) * zones.length + zone])));
    return {
      period,
      tableOf: (zone: number, sex: string) =>
        sex === 'FEMALE' ? totalTable('BIRTHS', sex, period, children(zone)) : undefined,
    };
  });
  return tables.length > 0 ? history.events(tables, { shape: fertility }) : undefined;
}

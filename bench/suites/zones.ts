import { type ObservedData, tablesOf } from '../../src/engine/data/index.ts';
import { builtInAssumptions, project } from '../../src/index.ts';
import { freshGermanProjection, MAIN } from '../fresh-germany.ts';
import { medianMs, ms } from '../measure.ts';
import { manyZones } from '../regional/many-zones.ts';
import type { Result, Suite } from '../suite.ts';

const [DISTRICTS, YEARS] = [400, 45];
const MAX_PROJECTIONS = 1000;
const GERMANY = builtInAssumptions(MAIN);

/** A copy of the tables has no estimates and no single ages yet. */
function firstProjection({ tables, hierarchy }: ObservedData): unknown {
  const data = { hierarchy, tables: tables.map((table) => ({ ...table })) };
  return project({ ...GERMANY, data, endYear: GERMANY.baseYear + YEARS, byZone: true });
}

async function run(): Promise<Result[]> {
  const invented = manyZones(DISTRICTS);
  const stocks = tablesOf(invented, 'POPULATION');
  const cases = {
    'a single stock': { ...invented, tables: stocks.filter(({ year }) => year === GERMANY.baseYear) },
    'five stocks': { ...invented, tables: stocks },
    'five stocks, births and all kinds of moves': invented,
  };
  const tasks = Object.entries(cases).map(([name, data]) => [name, () => firstProjection(data)]);
  const { unit } = await medianMs({ unit: freshGermanProjection }, { rounds: 101, warmUp: 50 });
  const times = await medianMs<string>(Object.fromEntries(tasks), { rounds: 5, warmUp: 1 });
  return [
    { name: 'A fresh German projection', measured: ms(unit) },
    ...Object.entries(times).map(([name, time]) => ({
      name: `The first projection of ${DISTRICTS} invented districts over ${YEARS} years, from ${name}`,
      measured: ms(time),
      target: { ratio: time / unit, atMost: MAX_PROJECTIONS },
    })),
  ];
}

export default { title: 'Zones under any method', run } satisfies Suite;

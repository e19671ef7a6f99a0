import {
  lastKnownYear,
  listNames,
  type Mortality,
  SEXES,
  sumOf,
  type Warning,
  warning,
} from '../../core/index.ts';
import {
  type AgeTable,
  cantonTables,
  mortalityYears,
  nationalityYears,
  type ObservedData,
  observedMortality,
  OPEN_AGE,
  requireTable,
  startingPopulation,
  tablesByZone,
} from '../../data/index.ts';
import { CELL_COUNT, type Cells, closedAtOpenAge, GROUPS, joinZones, type ZoneCells } from './cell-layout.ts';
import { foreignShares, hasSingleAges, toCells } from './to-cells.ts';

export interface StartingZones {
  /** Empty for a canton that is not divided, which is projected as one zone. */
  readonly zones: readonly string[];
  readonly people: ZoneCells;
  readonly warnings: readonly Warning[];
}

const SINGLE_AGES = Array.from({ length: OPEN_AGE + 1 }, (_, age) => age);
/** Zones and canton agree if no cell differs by as much as a person. */
const AGREEMENT = 1;

/** The base year's population in every zone. `fallbackMortality` serves if the dataset has no life table. */
export function startingZones(
  data: ObservedData,
  year: number,
  fallbackMortality: Mortality,
  holdToCanton: boolean,
): StartingZones {
  const [byZone, whole] = [tablesByZone(data, 'POPULATION', year), cantonTables(data, 'POPULATION', year)];
  if (byZone.size === 0 && new Set(whole.map(({ sex }) => sex)).size < SEXES.length) {
    for (const sex of SEXES) requireTable(data, 'POPULATION', year, sex);
  }
  const warnings: Warning[] = [];

  function inSingleAges(table: AgeTable): AgeTable {
    if (hasSingleAges(table) && !table.values.some(Number.isNaN)) return table;
    const years = mortalityYears(data);
    const mortality =
      years.length > 0 ? observedMortality(data, lastKnownYear(years, year)).value : fallbackMortality;
    const { region, nationality, ...alone } = table;
    const spread = startingPopulation({ tables: SEXES.map((sex) => ({ ...alone, sex })) }, year, mortality);
    warnings.push(...spread.warnings);
    return {
      ...table,
      ages: SINGLE_AGES,
      values: closedAtOpenAge(spread.value[table.sex]),
      lastIsOpen: true,
    };
  }
  const read = (tables: readonly AgeTable[]): Cells =>
    toCells(tables.map(inSingleAges), () => foreignShares(data, year));

  const places = byZone.size > 0 ? byZone : new Map([['the canton', whole]]);
  const people = joinZones([...places.values()], read);
  warnings.push(...incompletePlaces(data, places, year));
  if (byZone.size > 0 && whole.length > 0) warnings.push(...reconcile(people, read(whole), holdToCanton));
  return { zones: [...byZone.keys()], people, warnings };
}

function incompletePlaces(
  data: ObservedData,
  places: ReadonlyMap<string, readonly AgeTable[]>,
  year: number,
): Warning[] {
  const namesOf = (test: (tables: readonly AgeTable[]) => boolean): string[] =>
    [...places].filter(([, tables]) => test(tables)).map(([name]) => name);
  const lacking = namesOf((tables) =>
    GROUPS.some(({ sex, nationality }) =>
      tables.every((table) => table.sex !== sex || (table.nationality ?? nationality) !== nationality),
    ),
  );
  const unsplit = namesOf((tables) => tables.every(({ nationality }) => !nationality));
  const warnings: Warning[] = [];
  if (lacking.length > 0) {
    const message = `The population of ${year} lacks a sex or a nationality in ${listNames(lacking)}; it counts as nobody.`;
    warnings.push(warning('GROUP_ABSENT', message, { year, zones: lacking }));
  }
  if (unsplit.length > 0 && nationalityYears(data).length > 0) {
    const message = `The population of ${year} is not given by nationality in ${listNames(unsplit)}; it was split like the canton's.`;
    warnings.push(warning('NATIONALITY_ASSUMED', message, { year, zones: unsplit }));
  }
  return warnings;
}

/** Reports where the zones differ from the canton's own population, and scales them to it if asked. */
function reconcile(people: ZoneCells, canton: Cells, scale: boolean): Warning[] {
  const [zoneCount, total] = [people.length / CELL_COUNT, sumOf(people)];
  const sizes = new Float64Array(zoneCount);
  people.forEach(
    (count, index) => (sizes[index % zoneCount] += total > 0 ? count / total : 1 / people.length),
  );
  let differing = 0;
  canton.forEach((wanted, cell) => {
    const row = people.subarray(cell * zoneCount, (cell + 1) * zoneCount);
    const sum = sumOf(row);
    if (Math.abs(sum - wanted) >= AGREEMENT) differing++;
    if (scale && sum !== wanted)
      row.set(row.map((count, zone) => wanted * (sum > 0 ? count / sum : sizes[zone])));
  });
  if (differing === 0) return [];
  const outcome = scale
    ? 'The zones were scaled to the canton.'
    : "The projection starts from the zones' figures.";
  const message = `The zones hold ${Math.round(total)} people and the canton ${Math.round(sumOf(canton))}; they differ in ${differing} cells. ${outcome}`;
  return [
    warning('ZONES_DIFFER_FROM_CANTON', message, {
      inZones: Math.round(total),
      inCanton: Math.round(sumOf(canton)),
      cells: differing,
      scaled: scale,
    }),
  ];
}

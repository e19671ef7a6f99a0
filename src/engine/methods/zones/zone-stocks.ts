import {
  AGE_COUNT,
  type AgeVector,
  type BySex,
  bySex,
  describeYears,
  invalidInput,
  memoizeFor,
  SEXES,
  standardOldAgeMortality,
  sumOf,
  totalOf,
  UserError,
  type Warning,
  warning,
  type WithWarnings,
} from '../../core/index.ts';
import {
  type AgeTable,
  type ObservedData,
  OPEN_AGE,
  placeTables,
  stockByAge,
  tablesByZone,
  zoneYears,
} from '../../data/index.ts';
import {
  CELL_COUNT,
  cellOf,
  type Cells,
  cellsOf,
  cellTotals,
  per,
  type ZoneCells,
  zoneCells,
  zoneTotals,
} from './zone-cells.ts';

/** The zones' people on 31 December. */
export interface Stock {
  readonly people: ZoneCells;
  /** From this age on, only the sum is known in some zone. */
  readonly openAge: number;
  /** For each of `people`, the index of the first value of its published age group. */
  readonly groups: Int32Array;
}

// Any life table will do for an open group: the history reads its sum, and the start takes the territory's ages.
const OLD_AGES = bySex(standardOldAgeMortality);
const inSingleAges = memoizeFor<AgeTable, void, AgeVector>(
  (table) => stockByAge(table, OLD_AGES[table.sex]).value,
);

/** Refuses a year in which a zone lacks a sex or an age. */
export function stockOf(data: ObservedData, zones: readonly string[], year: number): Stock {
  const [tablesOf, people] = [
    placeTables(data, 'POPULATION', year),
    new Float64Array(CELL_COUNT * zones.length),
  ];
  const groups = new Int32Array(people.length);
  let openAge = OPEN_AGE;
  zones.forEach((name, zone) => {
    try {
      for (const sex of SEXES) {
        const tables = tablesOf({ zones: [name], isWhole: false }, sex);
        if (tables.length === 0)
          throw invalidInput([], `The dataset has no POPULATION for ${sex} in ${year}.`);
        for (const table of tables) {
          const [counts, first] = [inSingleAges(table), cellOf(sex, 0)];
          for (let age = 0, group = 0; age < AGE_COUNT; age++) {
            if (age === table.ages[group + 1]) group++;
            people[(first + age) * zones.length + zone] += counts[age];
            groups[(first + age) * zones.length + zone] = (first + table.ages[group]) * zones.length + zone;
          }
          openAge = Math.min(openAge, table.ages[table.ages.length - 1]);
        }
      }
    } catch (error) {
      throw error instanceof UserError
        ? invalidInput(['baseYear'], `In the zone ${name}: ${error.message}`)
        : error;
    }
  });
  return { people, openAge, groups };
}

export function zonesIn(data: ObservedData, year: number): string[] {
  const zones = [...tablesByZone(data, 'POPULATION', year).keys()];
  if (zones.length > 0) return zones;
  const years = zoneYears(data);
  const others = years.length > 0 ? `It is in ${describeYears(years)}.` : 'Import a table of regions first.';
  throw invalidInput(
    ['byZone'],
    `byZone needs zones, but the dataset's population of ${year} is not given by zone. ${others}`,
  );
}

/** Our choice, as shares of the territory: noise for privacy stays below the first, and a census's correction below the second. */
const GAP = { notable: 0.0005, refused: 0.05 };

/** The zones' people, scaled in every cell to those that the territory starts with. */
export function startingPeople(stock: Stock, whole: BySex<AgeVector>): WithWarnings<ZoneCells> {
  const [inZones, inCanton] = [sumOf(stock.people), totalOf(whole)];
  const found = `The zones hold ${Math.round(inZones)} people and the whole territory ${Math.round(inCanton)}`;
  const gap = Math.abs(inZones - inCanton);
  if (gap > GAP.refused * inCanton)
    throw invalidInput(
      ['byZone'],
      `${found}, so they are not its parts. Import the missing zones, or these zones without the territory's population.`,
    );
  const params = { inZones: Math.round(inZones), inCanton: Math.round(inCanton), scaled: true };
  const warnings: Warning[] =
    gap > GAP.notable * inCanton
      ? [warning('ZONES_DIFFER_FROM_CANTON', `${found}. The zones were scaled to it.`, params)]
      : [];
  return {
    value: fitted(
      stock,
      cellsOf((sex, age) => whole[sex][age]),
    ),
    warnings,
  };
}

const FIT = { rounds: 100, persons: 1e-6 };

/**
 * Age groups are split anew for each zone, so the zones' single ages are not quite the territory's. Scaling in turn
 * to the territory's cells and to each zone's groups meets both (Deming and Stephan, 1940). The cells come last.
 */
function fitted({ people: published, groups }: Stock, whole: Cells): ZoneCells {
  const sizes = zoneTotals(published);
  const shares = sizes.map((size) => per(size, sumOf(sizes)));
  const toWhole = (people: ZoneCells): ZoneCells => {
    const sums = cellTotals(people);
    return zoneCells(
      sizes.length,
      (index, cell, zone) => whole[cell] * (sums[cell] > 0 ? people[index] / sums[cell] : shares[zone]),
    );
  };
  const byGroup = (people: ZoneCells): Float64Array => {
    const sums = new Float64Array(people.length);
    for (let index = 0; index < people.length; index++) sums[groups[index]] += people[index];
    return sums;
  };
  const wanted = byGroup(published);
  let people = toWhole(published);
  for (let round = 0; round < FIT.rounds; round++) {
    const [last, found] = [people, byGroup(people)];
    people = toWhole(
      zoneCells(sizes.length, (index) => last[index] * per(wanted[groups[index]], found[groups[index]])),
    );
    if (people.every((count, index) => Math.abs(count - last[index]) < FIT.persons)) break;
  }
  return people;
}

import { describeYears, invalidInput, lastKnownYear, type Sex } from '../core/index.ts';
import { inCommonGroups } from './age-groups.ts';
import { toLifeTableAges } from './age-reached.ts';
import {
  type AgeTable,
  type Measure,
  type Nationality,
  type ObservedData,
  tablesInYear,
  tablesOf,
  yearsOf,
} from './observed-data.ts';

/** The table for the whole population: as published, or else pooled from regions and nationalities. */
export function findTable(
  data: ObservedData,
  measure: Measure,
  year: number,
  sex: Sex,
): AgeTable | undefined {
  const ofSex = (tables: readonly AgeTable[]): AgeTable[] => tables.filter((table) => table.sex === sex);
  return pooledTable(ofSex(tablesInYear(data, measure, year)), () =>
    ofSex(tablesInYear(data, 'POPULATION', lastKnownYear(yearsOf(data, 'POPULATION'), year - 1))),
  );
}

export function requireTable(data: ObservedData, measure: Measure, year: number, sex: Sex): AgeTable {
  const table = findTable(data, measure, year, sex) ?? sumInCommonGroups(data, measure, year, sex);
  if (table) return table;
  const known = describeYears(yearsOf(data, measure).filter((other) => findTable(data, measure, other, sex)));
  const lacking = `The dataset has no ${measure} for ${sex} in ${year}. Its years for ${sex} are: ${known}.`;
  throw invalidInput(
    [],
    [lacking, ...(isPerPerson(measure) ? unusableTables(data, [measure]) : [])].join(' '),
  );
}

/** For zones whose counts end at different ages, or come in different groups. */
function sumInCommonGroups(
  data: ObservedData,
  measure: Measure,
  year: number,
  sex: Sex,
): AgeTable | undefined {
  const parts = tablesInYear(data, measure, year).filter((table) => table.sex === sex && !table.nationality);
  return parts.length > 0 && !isPerPerson(measure) ? sumTables(inCommonGroups(parts) ?? []) : undefined;
}

const PER_PERSON: ReadonlySet<Measure> = new Set([
  'DEATH_PROBABILITY',
  'DEATH_RATE',
  'FERTILITY_RATE',
  'SEX_RATIO_AT_BIRTH',
  'EMIGRATION_RATE',
  'NATURALISATION_RATE',
  'NATIONAL_BIRTH_SHARE',
  'INTERCANTONAL_EMIGRATION_RATE',
]);

export function isPerPerson(measure: Measure): boolean {
  return PER_PERSON.has(measure);
}

/**
 * The whole population's table, from the tables of one measure, year and sex. Counts are summed, and
 * the two nationalities' rates weighted by `people`. Undefined where the parts do not make a whole.
 */
function pooledTable(tables: readonly AgeTable[], people: () => readonly AgeTable[]): AgeTable | undefined {
  const published = tables.find(({ region, nationality }) => !region && !nationality);
  if (published || tables.length === 0) return published && byCompletedAge(published);
  if (!isPerPerson(tables[0].measure)) return sumOfParts(tables);

  const [national, foreign] = (['NATIONAL', 'FOREIGN'] as const).map((wanted) =>
    tables.find(({ region, nationality }) => !region && nationality === wanted),
  );
  if (!national || !foreign || !haveSameAges([national, foreign])) return undefined;
  const share = foreignShareByAge(people());
  const values = national.values.map(
    (rate, index) => rate + (foreign.values[index] - rate) * share(national.ages[index]),
  );
  return byCompletedAge(asWhole(national, values));
}

/** One nationality's persons in the whole territory: as published, or else summed over the regions. */
export function sumOfNationality(tables: readonly AgeTable[], wanted: Nationality): AgeTable | undefined {
  const own = tables.filter(({ nationality }) => nationality === wanted);
  return own.find(({ region }) => !region) ?? sumTables(own);
}

function sumOfParts(tables: readonly AgeTable[]): AgeTable | undefined {
  const unsplit = tables.filter(({ nationality }) => !nationality);
  if (unsplit.length > 0) return sumTables(unsplit);
  const [national, foreign] = [sumOfNationality(tables, 'NATIONAL'), sumOfNationality(tables, 'FOREIGN')];
  return national && foreign && sumTables([national, foreign]);
}

/** Undefined unless all have the same ages. */
export function sumTables(parts: readonly AgeTable[]): AgeTable | undefined {
  if (parts.length === 0 || !haveSameAges(parts)) return undefined;
  const values = new Float64Array(parts[0].values.length);
  for (const part of parts) for (let i = 0; i < values.length; i++) values[i] += part.values[i];
  return asWhole(parts[0], values);
}

function haveSameAges([first, ...others]: readonly AgeTable[]): boolean {
  return others.every(
    ({ ages, lastIsOpen }) =>
      lastIsOpen === first.lastIsOpen &&
      ages.length === first.ages.length &&
      ages.every((age, index) => age === first.ages[index]),
  );
}

function asWhole({ region, nationality, openGroupShape, ...rest }: AgeTable, values: Float64Array): AgeTable {
  return { ...rest, values };
}

/** Of the cohort that reaches an age. With nobody to weigh by, the nationals' rate stands. */
export function foreignShareByAge(people: readonly AgeTable[]): (age: number) => number {
  const [national, foreign] = [sumOfNationality(people, 'NATIONAL'), sumOfNationality(people, 'FOREIGN')];
  const cohort = (table: AgeTable | undefined, age: number): number =>
    table?.values[table.ages.findLastIndex((from) => from <= Math.max(0, age - 1))] || 0;
  return (age) => cohort(foreign, age) / (cohort(foreign, age) + cohort(national, age)) || 0;
}

function byCompletedAge(table: AgeTable): AgeTable {
  if (!table.byAgeReached) return table;
  const { byAgeReached, ages, values, ...rest } = table;
  const qx = toLifeTableAges(values);
  return { ...rest, ages: ages.slice(0, qx.length), values: qx, lastIsOpen: false };
}

const NEEDS: Partial<Record<Measure, string>> = {
  DEATHS: 'Its DEATHS need an EXPOSURE or a POPULATION of the same years, by age.',
  BIRTHS:
    "Its BIRTHS need the mother's age, and an EXPOSURE or a POPULATION of the same years and zones, by age.",
};

/** Sentences for an error: why the tables that a dataset has of these measures give no rates for the whole. */
export function unusableTables(data: ObservedData, measures: readonly Measure[]): string[] {
  return measures.flatMap((measure) => {
    const tables = tablesOf(data, measure);
    if (tables.length === 0) return [];
    const whole = tables.filter(({ region }) => !region);
    if (NEEDS[measure]) return NEEDS[measure];
    if (whole.length === 0) {
      return `Its ${measure} is given only by zone, but the whole territory's is needed. If its file holds several territories, import one of them with where.`;
    }
    return whole.every(({ nationality }) => nationality)
      ? `Its ${measure} is given only by nationality, which needs both nationalities at the same ages.`
      : [];
  });
}

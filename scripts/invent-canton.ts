/**
 * Writes the CSV files of data/datasets/demo-canton: `npx tsx scripts/invent-canton.ts`. Every figure here
 * is invented. The history is drawn person by person, so that it has the noise of real small areas.
 */
import { writeFileSync } from 'node:fs';
import { uniformFloat64 } from 'pure-rand/distribution/uniformFloat64';
import { xoroshiro128plus } from 'pure-rand/generator/xoroshiro128plus';
import { AGES, type Group, GROUPS, RATES, startingPeople, type Zone, ZONES } from './invented-figures.ts';

const [FIRST_YEAR, LAST_YEAR] = [2020, 2024];
/** More people arrive from abroad than the canton's figures expect, which a back-test then shows. */
const ARRIVAL_WAVE: Record<number, number> = { 2022: 1.2, 2023: 1.35 };
const FLOW_AGES = [0, 1, 5, 10, 15, 20, 25, 30, 35, 40, 50, 60, 70, 80];
const BOYS = 105 / 205;

const generator = xoroshiro128plus(20_241_231);
const chance = (probability: number): boolean => uniformFloat64(generator) < probability;
const whole = (expected: number): number => Math.floor(expected) + Number(chance(expected % 1));

function pickZone(weightOf: (zone: Zone) => number): Zone {
  let left = uniformFloat64(generator) * ZONES.reduce((sum, zone) => sum + weightOf(zone), 0);
  return ZONES.find((zone) => (left -= weightOf(zone)) < 0) ?? ZONES[0];
}

interface Person extends Group {
  readonly zone: Zone;
  readonly age: number;
}

const counts = new Map<string, number[]>();

function record(measure: string, year: number, { zone, sex, nationality, age }: Person): void {
  const key = [measure, year, zone.name, nationality, sex].join();
  const row = counts.get(key) ?? AGES.map(() => 0);
  row[age]++;
  counts.set(key, row);
}

/** The person on 31 December, if still in the canton. */
function liveYear(person: Person, year: number): Person[] {
  const { zone, age } = person;
  const happens = (measure: keyof typeof RATES, factor = 1): boolean =>
    chance(factor * RATES[measure](age, person));
  if (happens('DEATH_PROBABILITY')) return [];
  for (const measure of ['EMIGRATION', 'INTERCANTONAL_EMIGRATION'] as const) {
    if (!happens(`${measure}_RATE`, zone.leaving)) continue;
    record(measure, year, person);
    return [];
  }
  const nationality = happens('NATURALISATION_RATE') ? 'national' : person.nationality;
  if (!happens('INTERCANTONAL_EMIGRATION_RATE', zone.leaving)) return [{ ...person, nationality }];
  const isYoungAdult = age >= 18 && age < 30;
  const target = pickZone((other) =>
    other === zone ? 0 : other.size * (isYoungAdult ? other.pull : other.familyPull),
  );
  record('INTERNAL_EMIGRATION', year, person);
  record('INTERNAL_IMMIGRATION', year, { ...person, zone: target });
  return [{ ...person, nationality, zone: target }];
}

function babiesOf(mother: Person, year: number): Person[] {
  if (!chance(mother.zone.fertility * RATES.FERTILITY_RATE(mother.age, mother))) return [];
  const nationality = chance(RATES.NATIONAL_BIRTH_SHARE(mother.age, mother))
    ? 'national'
    : mother.nationality;
  const baby: Person = { zone: mother.zone, age: 0, sex: chance(BOYS) ? 'male' : 'female', nationality };
  record('BIRTHS', year, baby);
  return [baby];
}

function arrivalsOf(measure: 'IMMIGRATION' | 'INTERCANTONAL_IMMIGRATION', year: number): Person[] {
  const isFromAbroad = measure === 'IMMIGRATION';
  const wave = isFromAbroad ? (ARRIVAL_WAVE[year] ?? 1) : 1;
  const weightOf = (zone: Zone): number => zone.size * (isFromAbroad ? zone.pull : zone.familyPull);
  const arrivals = populate(
    (age, group) => wave * RATES[measure](age, group),
    () => pickZone(weightOf),
  );
  for (const person of arrivals) record(measure, year, person);
  return arrivals;
}

function populate(expected: (age: number, group: Group) => number, zoneOf: () => Zone): Person[] {
  return GROUPS.flatMap((group) =>
    AGES.flatMap((age) =>
      Array.from({ length: whole(expected(age, group)) }, () => ({ ...group, age, zone: zoneOf() })),
    ),
  );
}

function write(file: string, header: readonly unknown[], rows: readonly unknown[][]): void {
  const text = [header, ...rows].map((row) => `${row.join()}\n`).join('');
  writeFileSync(new URL(`../data/datasets/demo-canton/${file}`, import.meta.url), text);
}

function writeCounts(
  file: string,
  measures: readonly string[],
  firstYear: number,
  ages: readonly number[],
): void {
  const years = Array.from({ length: LAST_YEAR - firstYear + 1 }, (_, index) => firstYear + index);
  const places = ZONES.flatMap(({ name }) => GROUPS.map(({ nationality, sex }) => [name, nationality, sex]));
  const keys = measures.flatMap((measure) =>
    years.flatMap((year) => places.map((place) => [measure, year, ...place])),
  );
  const rows = keys.map((key) => {
    const row = counts.get(key.join()) ?? [];
    return [...key, ...ages.map((age, index) => row.slice(age, ages[index + 1]).reduce((a, b) => a + b, 0))];
  });
  write(file, ['measure', 'year', 'region', 'nationality', 'sex', ...ages], rows);
}

function writeRates(file: string, measures: readonly (keyof typeof RATES)[]): void {
  const rows = measures.flatMap((measure) =>
    GROUPS.map((group) => ({
      group,
      values: AGES.map((age) => Number(RATES[measure](age, group).toFixed(6))),
    }))
      .filter(({ values }) => values.some(Boolean))
      .map(({ group, values }) => [measure, FIRST_YEAR + 1, group.nationality, group.sex, ...values]),
  );
  write(file, ['measure', 'year', 'nationality', 'sex', ...AGES], rows);
}

let people = ZONES.flatMap((zone) => populate(startingPeople(zone), () => zone));
for (let year = FIRST_YEAR; year <= LAST_YEAR; year++) {
  if (year > FIRST_YEAR) {
    const older = people.map((person) => ({ ...person, age: Math.min(AGES.length - 1, person.age + 1) }));
    const stayed = [...older, ...older.flatMap((person) => babiesOf(person, year))].flatMap((person) =>
      liveYear(person, year),
    );
    people = [
      ...stayed,
      ...arrivalsOf('IMMIGRATION', year),
      ...arrivalsOf('INTERCANTONAL_IMMIGRATION', year),
    ];
  }
  for (const person of people) record('POPULATION', year, person);
}

const MOVES = ['', 'INTERCANTONAL_', 'INTERNAL_'].flatMap((kind) => [
  `${kind}IMMIGRATION`,
  `${kind}EMIGRATION`,
]);
const { DEATH_PROBABILITY, ...OTHER_RATES } = RATES;
writeCounts('population.csv', ['POPULATION'], FIRST_YEAR, AGES);
writeCounts('births.csv', ['BIRTHS'], FIRST_YEAR + 1, [0]);
writeCounts('moves.csv', MOVES, FIRST_YEAR + 1, FLOW_AGES);
writeRates('mortality.csv', ['DEATH_PROBABILITY']);
writeRates('rates.csv', Object.keys(OTHER_RATES) as (keyof typeof RATES)[]);

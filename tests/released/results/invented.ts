// Recorded results rest on these figures, so add to them and never change them.
import type { AgeTable, Assumptions, ObservedData } from '../../../dist/index.js';

const range = (first: number, last: number) => Array.from({ length: last - first + 1 }, (_, i) => first + i);
const bell = (age: number, peak: number, width: number) => Math.exp(-(((age - peak) / width) ** 2));

export const AGES = range(0, 100);
export const MOTHERS = range(15, 49);
const YEARS = range(2001, 2020);

type Figure = (age: number, year: number, male: number) => number;

const people: Figure = (age, year, male) =>
  (6000 + 200 * male + 10 * (year - 2000) + 400 * Math.sin((year - age) / 5)) * Math.exp(-((age / 82) ** 7));

/** Falls unevenly, so that a fit has shocks to estimate. */
const deathRate: Figure = (age, year, male) =>
  (0.004 * Math.exp(-2 * age) + Math.exp(-10.2 + 0.094 * age + 0.4 * male)) *
  Math.exp(
    (-0.025 + 0.00015 * age) * (year - 2000 + Math.sin(1.3 * year + male)) + 0.02 * Math.sin(age * year),
  );

export const FIGURES = {
  POPULATION: people,
  EXPOSURE: people,
  DEATHS: (...cell) => people(...cell) * deathRate(...cell),
  DEATH_PROBABILITY: (...cell) => 1 - Math.exp(-deathRate(...cell)),
  // All ages move together, so that a fitted model has no negative rates to clip.
  FERTILITY_RATE: (age, year) =>
    0.13 * bell(age, 30, 7) * (1 + (0.06 * Math.sin(year / 2) + 0.02 * Math.sin(year ** 2)) * (age / 30)),
  IMMIGRATION: (age, year, male) => (8 + (90 + 20 * male) * bell(age, 27, 11)) * (1 + 0.2 * Math.sin(year)),
  EMIGRATION: (age, year, male) => (age < 90 ? 4 + (60 + 5 * male) * bell(age, 30, 12) : 0),
} satisfies Record<string, Figure>;

export function tables(measure: keyof typeof FIGURES, years = YEARS, firstAge = 0): AgeTable[] {
  const ofMothers = measure === 'FERTILITY_RATE';
  const ages = ofMothers ? MOTHERS : AGES.slice(firstAge);
  return years.flatMap((year) =>
    (ofMothers ? (['FEMALE'] as const) : (['MALE', 'FEMALE'] as const)).map((sex) => ({
      measure,
      year,
      sex,
      ages,
      values: Float64Array.from(ages, (age) => FIGURES[measure](age, year, Number(sex === 'MALE'))),
      lastIsOpen: measure === 'POPULATION',
    })),
  );
}

/** A country of about a million people, with twenty years of these measures. */
export const history = (...measures: (keyof typeof FIGURES)[]): ObservedData => ({
  tables: measures.flatMap((measure) => tables(measure)),
});

/** Every component reads the data's own rates. */
export const ownRates = (data: ObservedData): Assumptions => ({
  baseYear: 2020,
  endYear: 2045,
  method: 'DESTATIS',
  adjustments: [],
  data,
  mortality: { spec: {}, data },
  fertility: { spec: {}, data },
  migration: { spec: { observed: true }, data },
});

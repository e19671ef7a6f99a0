import { bySex, mean, median, SEXES, sum } from '../../src/engine/core/index.ts';
import { type AgeTable, type ObservedData, tablesInYear, yearsOf } from '../../src/engine/data/index.ts';
import { valueInYear } from '../../src/engine/indicators/index.ts';
import { newAssumptions } from '../../src/engine/projection/index.ts';
import { simulate } from '../../src/engine/simulation/index.ts';
import type { Figure, Section } from '../suite.ts';
import {
  countriesOutsidePool,
  FILES_OF_2019,
  PERIOD,
  type Row,
  rowsByCountry,
  STARTS,
} from './revision-2019.ts';
import { featured } from './trials.ts';

const [FIRST_START, ORIGIN, HORIZON, PATHS] = [1975, 2000, 20, 300];
const THOUSANDS = 1000;
const GROUPS = [
  { name: 'Population', fromAge: 0 },
  { name: 'Aged 65 and over', fromAge: 65 },
];

/** As the importer reads these files, but for fertility, which they give as shares of the total. */
function datasets(read: (path: string) => Buffer): ObservedData[] {
  const [tfr, shares, migration] = ['tfr', 'percentASFR', 'migration'].map((name) =>
    rowsByCountry(read, name),
  );
  const [people, deaths] = ['pop', 'mx'].map((stem) => bySex((sex) => rowsByCountry(read, stem + sex[0])));
  const column = (
    rows: Row[],
    heading: string | number,
    factor: number,
  ): Pick<AgeTable, 'ages' | 'values' | 'lastIsOpen'> => ({
    ages: rows.map(({ age = '0' }) => parseInt(age)),
    values: Float64Array.from(rows, (row) => factor * Number(row[heading])),
    lastIsOpen: true,
  });
  const tablesOf = (code: string, start: number): AgeTable[] => {
    const [end, heading] = [start + PERIOD, `${start}-${start + PERIOD}`];
    const time = { year: end - 2, period: { fromYear: start + 1, toYear: end } };
    const perWoman = Number(tfr(code)[0][heading]) / (100 * PERIOD);
    return [
      ...SEXES.flatMap((sex): AgeTable[] => [
        { measure: 'POPULATION', year: end, sex, ...column(people[sex](code), end, THOUSANDS) },
        { measure: 'DEATH_RATE', ...time, sex, ...column(deaths[sex](code), heading, 1) },
        { measure: 'NET_MIGRATION', ...time, sex, ...column(migration(code), heading, THOUSANDS / 2) },
      ]),
      {
        measure: 'FERTILITY_RATE',
        ...time,
        sex: 'FEMALE',
        byCompletedAge: true,
        ...column(shares(code), heading, perWoman),
      },
    ];
  };
  return countriesOutsidePool(read)
    .filter((_, index) => index % 2 === 0)
    .map(({ country_code: code }) => ({
      tables: STARTS.filter((start) => start >= FIRST_START).flatMap((start) => tablesOf(code, start)),
    }));
}

interface Forecast {
  readonly year: number;
  /** The share of the paths that lie below the outcome. */
  readonly rank: number;
  readonly relativeError: number;
}

/** For each of the GROUPS, a forecast for each later population. */
function forecastsOf(data: ObservedData, seed: number): Forecast[][] {
  const automatic = { automatic: {} };
  const components = { mortality: automatic, fertility: automatic, migration: automatic };
  const assumptions = newAssumptions(data, { baseYear: ORIGIN, endYear: ORIGIN + HORIZON, ...components });
  const years = yearsOf(data, 'POPULATION').filter((year) => year > ORIGIN);
  const indicators = GROUPS.map(({ fromAge }) => ({ kind: 'POPULATION', fromAge }) as const);
  return simulate(assumptions, { paths: PATHS, seed }, indicators).map((paths, group) => {
    const values = years.map((year) =>
      sum(
        tablesInYear(data, 'POPULATION', year).flatMap(({ ages, values }) =>
          [...values].filter((_, at) => ages[at] >= GROUPS[group].fromAge),
        ),
      ),
    );
    const [ranks, medians] = [paths.quantileOf({ unit: 'PERSONS', years, values }), paths.quantile(1 / 2)];
    return years.map((year, t) => ({
      year,
      rank: valueInYear(ranks, year) ?? NaN,
      relativeError: Math.abs((valueInYear(medians, year) ?? NaN) / values[t] - 1),
    }));
  });
}

function figuresOf(name: string, forecasts: readonly Forecast[]): Figure[] {
  const errors = forecasts
    .filter(({ year }) => year === ORIGIN + HORIZON)
    .map(({ relativeError }) => relativeError);
  return [
    ...[80, 95].map((level) => ({
      name: `${name}: in the ${level}% interval, %`,
      published: level,
      ours: 100 * mean(forecasts.map(({ rank }) => Number(Math.abs(rank - 1 / 2) <= level / 200))),
      digits: 1,
    })),
    {
      name: `${name}: median error after ${HORIZON} years, %`,
      published: 0,
      ours: 100 * median(errors),
      digits: 1,
    },
  ];
}

export const wholeProjections: Section = {
  title: 'Automatic projections of 60 other countries',
  evidence: 'TUNED',
  reason:
    "No pooled coefficient was fitted to these countries, but the shipped ones have seen these years elsewhere. The usual fall of mortality by age was taken from these very files, and the rule for migrants' ages was chosen on them. No target was set, so the rows are only shown.",
  note: `Every second of the 120 other countries, with all three components automatic, from ${ORIGIN} to each fifth year up to ${ORIGIN + HORIZON}, on ${PATHS} paths.`,
  needs: FILES_OF_2019,
  figures(read) {
    const countries = datasets(read).map(forecastsOf);
    return featured(
      GROUPS.flatMap(({ name }, group) =>
        figuresOf(
          name,
          countries.flatMap((groups) => groups[group]),
        ),
      ),
    );
  },
};

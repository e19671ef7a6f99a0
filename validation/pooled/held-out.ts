import type { Country } from '../../scripts/refit/countries.ts';
import { ageVector, lifeExpectancy, type Sex, sum, toProbability } from '../../src/engine/core/index.ts';
import type { History } from '../../src/engine/models/pooled/index.ts';
import type { Section } from '../suite.ts';
import {
  countriesOutsidePool,
  FILES_OF_2019,
  PERIOD,
  type Row,
  rowsByCountry,
  STARTS,
} from './revision-2019.ts';
import {
  backTest,
  coverage,
  featured,
  MEAN_MIGRATION,
  meanError,
  meanMigration,
  MEASURES,
} from './trials.ts';

/** Its periods run from July to July. */
function otherCountries(read: (path: string) => Buffer): Country[] {
  const [tfr, mxF, mxM, migration, popF, popM] = ['tfr', 'mxF', 'mxM', 'migration', 'popF', 'popM'].map(
    (name) => rowsByCountry(read, name),
  );
  return countriesOutsidePool(read).map(({ country_code: code, name }) => {
    const people = [...popF(code), ...popM(code)];
    const residentsIn = (year: number): number => 1000 * sum(people.map((row) => Number(row[year])));
    const history = (rows: Row[], valueOf: (column: number[], start: number) => number): History =>
      STARTS.map((start) => ({
        fromYear: start,
        toYear: start + PERIOD - 1,
        value: valueOf(
          rows.map((row) => Number(row[`${start}-${start + PERIOD}`])),
          start,
        ),
        chanceVariance: 0,
        residents: residentsIn(start + PERIOD),
      }));
    return {
      code,
      name,
      fertility: history(tfr(code), ([rate]) => rate),
      women: history(mxF(code), (rates) => atBirth(rates, 'FEMALE')),
      men: history(mxM(code), (rates) => atBirth(rates, 'MALE')),
      migration: history(migration(code), ([thousands], start) => {
        const yearsLived = (PERIOD * (residentsIn(start) + residentsIn(start + PERIOD))) / 2;
        return (1000 * 1000 * thousands) / yearsLived;
      }),
    };
  });
}

/** From the death rates at the ages 0, 1-4, 5-9 and so on. */
function atBirth(rates: readonly number[], sex: Sex): number {
  const groupOf = (age: number): number =>
    age === 0 ? 0 : Math.min(rates.length - 1, 1 + Math.floor(age / PERIOD));
  return lifeExpectancy(
    ageVector((age) => toProbability(rates[groupOf(age)], age, sex)),
    sex,
  );
}

export const otherCountriesBackTest: Section = {
  title: 'Pooled forecasts of 120 other countries',
  evidence: 'INDEPENDENT',
  reason:
    'No coefficient was fitted to these countries. But some of their yearly series were in view when the form of the model was chosen, and these results when its widths were.',
  note: "The five-year periods of World Population Prospects 2019, from 1980, 1990 and 2000, for each of the next four periods, with coefficients fitted up to each origin and each country's size then. Beside each error stands that of expecting no change.",
  needs: FILES_OF_2019,
  figures(read) {
    const countries = otherCountries(read);
    const migration = meanMigration(countries);
    return featured([
      { name: 'Countries', published: 120, ours: countries.length, tolerance: { absolute: 0 }, digits: 0 },
      ...(['fertility', 'women', 'men'] as const).flatMap((measure) => {
        const trials = backTest(countries, measure);
        return [meanError(MEASURES[measure], trials), ...coverage(MEASURES[measure], trials)];
      }),
      meanError(MEAN_MIGRATION, migration),
      ...coverage(MEAN_MIGRATION, migration),
    ]);
  },
};

const HFD = 'hfd/asfrRR_all_countries.txt';
/** Those that are not in the pool, nor a part of a country in it. Germany counts as its two parts. */
const HFD_CODES = 'AUT BLR HRV EST FRATNP DEUTW DEUTE HUN ISL JPN NLD POL SVK SVN ESP SWE UKR'.split(' ');

export const yearlyFertilityBackTest: Section = {
  title: `Pooled forecasts of fertility in ${HFD_CODES.length} other populations`,
  evidence: 'INDEPENDENT',
  reason: "No coefficient was fitted to these populations, and the figures are not the UN's.",
  note: 'The yearly rates of the Human Fertility Database, from 1980, 1990 and 2000, up to 20 years ahead. Beside the error stands that of expecting no change.',
  needs: [HFD],
  figures(read) {
    const rows = [
      ...read(HFD)
        .toString()
        .matchAll(/^(\w+) +(\d{4}) +\S+ +([\d.]+)/gm),
    ];
    const countries = HFD_CODES.map((code) => {
      const totals = new Map<number, number>();
      for (const [, , year, rate] of rows.filter((row) => row[1] === code)) {
        totals.set(Number(year), (totals.get(Number(year)) ?? 0) + Number(rate));
      }
      const fertility = [...totals].map(([year, value]) => ({
        fromYear: year,
        toYear: year,
        value,
        chanceVariance: 0,
      }));
      return { code, name: code, fertility, women: [], men: [], migration: [] };
    });
    const trials = backTest(countries, 'fertility');
    return featured([meanError(MEASURES.fertility, trials), ...coverage(MEASURES.fertility, trials)]);
  },
};

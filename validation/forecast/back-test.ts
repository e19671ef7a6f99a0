import { lifeExpectancy, yearsFromTo } from '../../src/engine/core/index.ts';
import {
  type ObservedData,
  observedMortality,
  publishedMortalityYears,
} from '../../src/engine/data/index.ts';
import type { LeeCarterOptions } from '../../src/engine/models/index.ts';
import type { Assumptions } from '../../src/engine/projection/index.ts';
import { simulate } from '../../src/engine/simulation/index.ts';
import { builtInAssumptions } from '../../src/store/built-in/catalogue.ts';
import { SEX_NAMES } from '../germany/built-in.ts';
import type { Figure, Section } from '../suite.ts';
import { AUSTRALIA, datasetOf, NORWAY, WEST_GERMANY } from './files.ts';

const WINDOW = { fromYear: 1950, toYear: 1990 };
const COUNTRIES = { Australia: AUSTRALIA, Norway: NORWAY, 'West Germany': WEST_GERMANY };
const LEVELS = [80, 95];

/** Life expectancy does not depend on the people, so any will do: Germany's of 2004, moved to 1990. */
function forecastFrom1990(data: ObservedData, leeCarterOptions: LeeCarterOptions): Assumptions {
  const carrier = builtInAssumptions('de2004-stochastic');
  const tables = carrier.data.tables.map((table) => ({
    ...table,
    year: table.year - carrier.baseYear + WINDOW.toYear,
  }));
  return {
    ...carrier,
    data: { tables },
    baseYear: WINDOW.toYear,
    endYear: Math.max(...publishedMortalityYears(data)),
    mortality: { data, spec: { leeCarter: WINDOW, leeCarterOptions } },
    migration: null,
  };
}

function coverage(country: string, data: ObservedData, options: LeeCarterOptions): Figure[] {
  const assumptions = forecastFrom1990(data, options);
  const years = yearsFromTo(WINDOW.toYear + 1, assumptions.endYear);
  const indicators = SEX_NAMES.map(([sex]) => ({ kind: 'LIFE_EXPECTANCY', sex }) as const);
  const distributions = simulate(assumptions, { paths: 5000, seed: 1 }, indicators);
  return SEX_NAMES.flatMap(([sex, who], index) => {
    const values = years.map((year) => lifeExpectancy(observedMortality(data, year).value[sex], sex));
    const ranks = distributions[index].quantileOf({ unit: 'YEARS', years, values }).values.slice(1);
    return LEVELS.map((level) => ({
      name: `${country}, ${who}, 1991-${assumptions.endYear}, ${level}% interval`,
      published: level,
      ours:
        (100 * ranks.filter((rank) => rank !== null && Math.abs(rank - 1 / 2) <= level / 200).length) /
        years.length,
      featured: sex === 'MALE' && level === 95,
      digits: 0,
    }));
  });
}

function backTest(title: string, reason: string, note: string, options: LeeCarterOptions): Section {
  return {
    title,
    evidence: 'NOT_MET',
    reason,
    note,
    needs: Object.values(COUNTRIES).flat(),
    figures: async (read) => {
      const all = Object.entries(COUNTRIES).map(async ([country, files]) =>
        coverage(country, await datasetOf(files, read), options),
      );
      return (await Promise.all(all)).flat();
    },
  };
}

export const backTests = [
  backTest(
    'Back-test: how often the intervals held life expectancy',
    "Men's mortality fell faster after 1990 than before, and their life expectancy mostly lay outside even the 95% interval. Women's nearly always lay inside.",
    "Lee-Carter with the default options, fitted to 1950-1990 (West Germany from 1956), on 5,000 paths. Each row sets an interval's nominal level beside the per cent of later years whose observed life expectancy at birth fell inside it. One country's years are far from independent, so each row is nearly one observation.",
    {},
  ),
  backTest(
    'Back-test: the same from observed rates',
    "Men's life expectancy still mostly lay outside the intervals.",
    'With k matched to life expectancy and a start from the observed rates of 1990, as Lee and Miller recommend.',
    { match: 'LIFE_EXPECTANCY', jumpOff: 'OBSERVED' },
  ),
];

import { parse } from 'csv-parse/sync';
import { lifeExpectancy, type Sex, SEXES, yearsFromTo } from '../../src/engine/core/index.ts';
import { type AgeTable, type ObservedData, requireTable } from '../../src/engine/data/index.ts';
import { fitMortality, mortalitySchedule } from '../../src/engine/models/index.ts';
import { SEX_NAMES } from '../germany/built-in.ts';
import type { Figure, Section } from '../suite.ts';
import { largestGap } from './largest-gap.ts';

type Read = (path: string) => Buffer;
type Row = Record<string, string>;

const path = (name: string): string => `reference/${name}.csv`;
const INPUT = 'input_AUS_1921_2020';
const RECENT = { fromYear: 1950, toYear: 2019 };
const WINDOWS = [{ fromYear: 1921, toYear: 2020 }, RECENT];
const COLUMNS = { DEATH_RATE: 'mx', DEATHS: 'deaths', EXPOSURE: 'exposure' } as const;
const AGES = yearsFromTo(0, 100);

const parsed = new Map<string, Row[]>();

/** One column of a reference file, in the rows for this sex that match `where`. */
function column(
  read: Read,
  file: string,
  name: string,
  sex: Sex,
  where: Record<string, string | number> = {},
): number[] {
  if (!parsed.has(file)) parsed.set(file, parse<Row>(read(path(file)), { columns: true }));
  const conditions = Object.entries({ ...where, sex: sex.toLowerCase() });
  const rows = parsed.get(file) ?? [];
  return rows
    .filter((row) => conditions.every(([key, value]) => row[key] === `${value}`))
    .map((row) => Number(row[name]));
}

let australia: ObservedData | undefined;

/** The reference programs' own input, to the last digit. */
function input(read: Read): ObservedData {
  const tables = (sex: Sex, measure: keyof typeof COLUMNS): AgeTable[] => {
    const values = Float64Array.from(column(read, INPUT, COLUMNS[measure], sex));
    return yearsFromTo(1921, 2020).map((year, t) => ({
      ...{ measure, year, sex, ages: AGES, lastIsOpen: true },
      values: values.slice(t * AGES.length, (t + 1) * AGES.length),
    }));
  };
  return (australia ??= {
    tables: SEXES.flatMap((sex) =>
      [tables(sex, 'DEATH_RATE'), tables(sex, 'DEATHS'), tables(sex, 'EXPOSURE')].flat(),
    ),
  });
}

/** The package takes deaths as rate times exposure, which differs from the rounded column of deaths. */
function withImpliedDeaths(data: ObservedData): ObservedData {
  const implied = (table: AgeTable): AgeTable => {
    const [rates, exposures] = (['DEATH_RATE', 'EXPOSURE'] as const).map(
      (measure) => requireTable(data, measure, table.year, table.sex).values,
    );
    return { ...table, values: rates.map((rate, age) => rate * exposures[age]) };
  };
  return { tables: data.tables.map((table) => (table.measure === 'DEATHS' ? implied(table) : table)) };
}

export const referenceSvd: Section = {
  title: 'Lee-Carter by SVD: Australia',
  evidence: 'INDEPENDENT',
  reason: 'Results of the R package demography 2.0.1 from the same input, ages 0 to 100 and over.',
  needs: [INPUT, 'lca_ax_bx', 'lca_kt', 'lca_summary'].map(path),
  figures: (read) =>
    WINDOWS.flatMap((window) => {
      const fit = fitMortality(input(read), window);
      return SEX_NAMES.flatMap(([sex, who]) => {
        const theirs = (file: string, name: string): number[] =>
          column(read, file, name, sex, { first: window.fromYear, adjust: 'none' });
        const { a, b, k, drift, sigma, driftError, varianceExplained } = fit[sex];
        const summary = ['drift', 'sigma', 'drift_se', 'varprop'].flatMap((name) =>
          theirs('lca_summary', name),
        );
        const label = `${window.fromYear}-${window.toYear}, ${who}`;
        return [
          largestGap(
            `${label}, a and b`,
            [...a, ...b],
            [...theirs('lca_ax_bx', 'ax'), ...theirs('lca_ax_bx', 'bx')],
            1e-8,
          ),
          largestGap(`${label}, k`, k, theirs('lca_kt', 'kt'), 1e-8),
          largestGap(
            `${label}, drift, sigma, drift error and variance explained`,
            [drift, sigma, driftError, varianceExplained ?? NaN],
            summary,
            1e-8,
          ),
        ];
      });
    }),
};

function matchedK(read: Read, match: 'DEATHS' | 'LIFE_EXPECTANCY'): Figure[] {
  const fit = fitMortality(withImpliedDeaths(input(read)), RECENT, { match });
  const where = { first: RECENT.fromYear, adjust: match === 'DEATHS' ? 'dt' : 'e0' };
  return SEX_NAMES.map(([sex, who]) =>
    largestGap(`k, ${who}`, fit[sex].k, column(read, 'lca_kt', 'kt', sex, where), 1e-3),
  );
}

export const referenceMatchedToLifeExpectancy: Section = {
  title: 'Lee-Carter with k matched to life expectancy: Australia',
  evidence: 'NOT_MET',
  reason:
    'It misses the tolerance that k matched to deaths meets. The life tables of demography 2.0.1 take another rule for infants, and close the open group differently.',
  needs: [INPUT, 'lca_kt'].map(path),
  figures: (read) => matchedK(read, 'LIFE_EXPECTANCY'),
};

export const referenceMatched: Section = {
  title: 'Lee-Carter with k matched to deaths, and forecasts: Australia, 1950-2019',
  evidence: 'INDEPENDENT',
  reason: 'Results of demography 2.0.1, which solves for k to about 1e-4.',
  needs: [INPUT, 'lca_kt', 'lca_forecast'].map(path),
  figures: (read) => {
    const data = withImpliedDeaths(input(read));
    const forecasts = (
      [
        ['FITTED', 'fit'],
        ['OBSERVED', 'actual'],
      ] as const
    ).flatMap(([jumpOff, jump]) => {
      const rates = mortalitySchedule(
        { data, spec: { leeCarter: RECENT, leeCarterOptions: { jumpOff } } },
        2019,
      ).at(2069);
      return SEX_NAMES.map(([sex, who]) => ({
        name: `Life expectancy in 2069 from ${jumpOff} rates, ${who}`,
        published: column(read, 'lca_forecast', 'e0', sex, {
          first: 1950,
          adjust: 'none',
          jump,
          year: 2069,
        })[0],
        ours: lifeExpectancy(rates[sex], sex),
        tolerance: { absolute: 0.05 },
      }));
    });
    return [...matchedK(read, 'DEATHS'), ...forecasts];
  },
};

export const referencePoisson: Section = {
  title: 'Lee-Carter by Poisson likelihood: Australia, 1950-2019',
  evidence: 'INDEPENDENT',
  reason: 'Results of the R package StMoMo 0.4.1 from the same input.',
  needs: [INPUT, 'poisson_summary'].map(path),
  figures: (read) => {
    const fit = fitMortality(input(read), RECENT, { estimator: 'POISSON' });
    return SEX_NAMES.flatMap(([sex, who]) =>
      (['deviance', 'drift'] as const).map((name) => ({
        name: `${name === 'drift' ? 'Drift' : 'Deviance'}, ${who}`,
        published: column(read, 'poisson_summary', name, sex)[0],
        ours: fit[sex][name] ?? NaN,
        tolerance: { relative: 1e-6 },
      })),
    );
  },
};

import {
  type BySex,
  bySex,
  describeYears,
  fitLine,
  invalidInput,
  mean,
  type Sex,
  SEXES,
  sum,
} from '../../core/index.ts';
import { type AgeRange, type DeathHistory, MIN_YEARS } from './actuarial-history.ts';
import type { IndexTerm } from './actuarial-indices.ts';
import { type DeathCell, type Factor, fitProducts, type Link, type Product } from './fit-products.ts';

/** For each sex, the predictor is a(x) plus the terms that are its own or shared. */
export interface FittedTerms {
  readonly a: BySex<readonly number[]>;
  readonly terms: readonly IndexTerm[];
  readonly deviance: BySex<number>;
}

export interface ActuarialDefinition {
  /** To start a sentence with. */
  readonly name: string;
  readonly link: Link;
  readonly usualAges: AgeRange;
  fit(history: DeathHistory, link: Link): FittedTerms;
}

/** As in Villegas, Kaishev and Millossovich's R package StMoMo. */
const PENSION_AGES: AgeRange = { fromAge: 55, toAge: 89 };

/**
 * ln m = a(x, sex) + B(x) K(t) + b(x, sex) k(t, sex). B and K are fitted to both sexes together, and
 * the rest to what they leave. Li and Lee (2005), "Coherent mortality forecasts for a group of
 * populations: an extension of the Lee-Carter method".
 */
export const LI_LEE: ActuarialDefinition = {
  name: 'A Li-Lee model',
  link: 'LOG_RATE',
  usualAges: { fromAge: 0, toAge: 100 },
  fit({ ages, years, cells }, link) {
    const leeCarter = (own: readonly DeathCell[], ...given: Product[]): LeeCarterPart => {
      const [a, b, k] = [free('age', ages), free('age', ages, 1), free('year', years)];
      const deviance = fitted(own, link, [...given, [a], [k, b]]);
      // A deviation's loadings have both signs, so that their plain sum may be 0.
      const scale = sum(b.values.map(Math.abs)) * (sum(b.values) < 0 ? -1 : 1);
      const centre = mean(k.values);
      return {
        a: a.values.map((value, x) => value + b.values[x] * centre),
        loadings: b.values.map((value) => value / scale),
        values: k.values.map((value) => (value - centre) * scale),
        deviance,
      };
    };
    const { values, loadings } = leeCarter(bothSexes(cells));
    const common: Product = [fixed('year', years, values), fixed('age', ages, loadings)];
    return ofBothSexes([{ kind: 'LEVEL', sex: null, years, values, loadings }], (sex) => {
      const { a, deviance, ...own } = leeCarter(cells[sex], common);
      return { a, deviance, terms: [{ kind: 'DEVIATION', sex, years, ...own }] };
    });
  },
};

/**
 * logit q = k1(t) + (x - mean age) k2(t). Cairns, Blake and Dowd (2006), "A two-factor model for
 * stochastic mortality with parameter uncertainty: theory and calibration".
 */
export const CAIRNS_BLAKE_DOWD: ActuarialDefinition = {
  name: 'A Cairns-Blake-Dowd model',
  link: 'LOGIT_PROBABILITY',
  usualAges: PENSION_AGES,
  fit: ({ ages, years, cells }, link) =>
    ofBothSexes([], (sex) => {
      const [level, slope] = [free('year', years), free('year', years)];
      const loadings = ages.map((age) => age - mean(ages));
      return {
        a: ages.map(() => 0),
        deviance: fitted(cells[sex], link, [[level], [slope, fixed('age', ages, loadings)]]),
        terms: [
          { kind: 'LEVEL', sex, years, values: level.values, loadings: ages.map(() => 1) },
          { kind: 'SLOPE', sex, years, values: slope.values, loadings },
        ],
      };
    }),
};

/** A cohort that is seen less often counts as not seen. Among yearly tables, StMoMo's `clip = 3` does the same. */
const MIN_COHORT_CELLS = 4;

/**
 * ln m = a(x) + k(t) + g(t - x), where k and g have a mean of 0 and g has no linear trend. Cairns and
 * others (2009), "A quantitative comparison of stochastic mortality models using data from England and
 * Wales and the United States".
 */
export const AGE_PERIOD_COHORT: ActuarialDefinition = {
  name: 'An age-period-cohort model',
  link: 'LOG_RATE',
  usualAges: PENSION_AGES,
  fit({ ages, years, cells }, link) {
    const cohorts = seenCohorts(cells);
    return ofBothSexes([], (sex) => {
      const [a, k, g] = [free('age', ages), free('year', years), free('cohort', cohorts)];
      const seen = cells[sex].filter(({ cohort }) => cohorts.includes(cohort));
      checkCohortsLink(seen, years, ages);
      const deviance = fitted(seen, link, [[a], [k], [g]]);
      // A cohort is a year minus an age, so a line in g can pass to k and a without changing any rate.
      const { slope } = fitLine(cohorts, g.values);
      const line = (cohort: number): number => mean(g.values) + slope * (cohort - mean(cohorts));
      const [midYear, centre, loadings] = [mean(years), mean(k.values), ages.map(() => 1)];
      const levels = k.values.map((value, t) => value - centre + slope * (years[t] - midYear));
      const effects = g.values.map((value, c) => value - line(cohorts[c]));
      return {
        a: a.values.map((value, x) => value + centre + line(midYear - ages[x])),
        deviance,
        terms: [
          { kind: 'LEVEL', sex, years, values: levels, loadings },
          { kind: 'COHORT', sex, years: cohorts, values: effects, loadings },
        ],
      };
    });
  },
};

interface LeeCarterPart extends Pick<IndexTerm, 'loadings' | 'values'> {
  readonly a: readonly number[];
  readonly deviance: number;
}

function free(by: Factor['by'], keys: readonly number[], start = 0): Factor {
  return { by, keys, values: keys.map(() => start) };
}

function fixed(by: Factor['by'], keys: readonly number[], values: readonly number[]): Factor {
  return { by, keys, values: [...values], isFixed: true };
}

function fitted(cells: readonly DeathCell[], link: Link, products: Product[]): number {
  const deviance = fitProducts(cells, link, products);
  if (deviance !== null) return deviance;
  const message =
    'The fit finds no most likely parameters, as happens where some ages have deaths in hardly any year. Narrow the ages with fromAge or toAge, or widen the window.';
  throw invalidInput([], message);
}

function ofBothSexes(
  shared: readonly IndexTerm[],
  fitSex: (sex: Sex) => { a: readonly number[]; terms: IndexTerm[]; deviance: number },
): FittedTerms {
  const own = bySex(fitSex);
  return {
    a: bySex((sex) => own[sex].a),
    terms: [...shared, ...SEXES.flatMap((sex) => own[sex].terms)],
    deviance: bySex((sex) => own[sex].deviance),
  };
}

function bothSexes({ MALE, FEMALE }: DeathHistory['cells']): DeathCell[] {
  const sums = new Map<string, DeathCell>();
  for (const cell of [...MALE, ...FEMALE]) {
    const key = `${cell.year} ${cell.age}`;
    const { deaths = 0, exposure = 0 } = sums.get(key) ?? {};
    sums.set(key, { ...cell, deaths: deaths + cell.deaths, exposure: exposure + cell.exposure });
  }
  return [...sums.values()];
}

/** The years of birth that have enough cells with deaths in each sex, in order. */
function seenCohorts(cells: DeathHistory['cells']): number[] {
  const isSeen = (wanted: number, sex: Sex): boolean =>
    cells[sex].filter(({ cohort, deaths }) => cohort === wanted && deaths > 0).length >= MIN_COHORT_CELLS;
  return [...new Set(cells.MALE.map(({ cohort }) => cohort))]
    .filter((cohort) => SEXES.every((sex) => isSeen(cohort, sex)))
    .sort((a, b) => a - b);
}

/** Without these links, many different sets of effects would give the same rates. */
function checkCohortsLink(
  seen: readonly DeathCell[],
  years: readonly number[],
  ages: readonly number[],
): void {
  if (!years.some((year, t) => years[t + MIN_YEARS - 1] === year + MIN_YEARS - 1)) {
    const message = `An age-period-cohort model needs tables for ${MIN_YEARS} years in a row, to tell a cohort from an age. The window has: ${describeYears(years)}.`;
    throw invalidInput([], message);
  }
  const cohortsIn = years.map((year) => seen.flatMap((cell) => (cell.year === year ? cell.cohort : [])));
  const cut = cohortsIn.findIndex((own, t) => t > 0 && !own.some((one) => cohortsIn[t - 1].includes(one)));
  if (cut !== -1) {
    const message = `No cohort that is seen at least ${MIN_COHORT_CELLS} times links the tables of ${years[cut - 1]} and ${years[cut]}. Leave out the years on one side of that gap.`;
    throw invalidInput([], message);
  }
  const lone = ages.find((age) => !seen.some((cell) => cell.age === age));
  if (lone === undefined) return;
  const message = `No cohort at age ${lone} has deaths in ${MIN_COHORT_CELLS} years. Leave that age out with fromAge or toAge.`;
  throw invalidInput([], message);
}

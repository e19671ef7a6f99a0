import {
  AGE_COUNT,
  type AgeVector,
  ageVector,
  type BySex,
  bySex,
  clamp,
  extendToMaxAge,
  firstKnownAge,
  LAST_FITTED_AGE,
  latestStart,
  lifeExpectancy,
  mean,
  memoize,
  mergeYears,
  type Mortality,
  type Schedule,
  type Sex,
  SEXES,
  sum,
  toProbability,
  type Warning,
  type WithWarnings,
} from '../../core/index.ts';
import { fillZeroRates, type ObservedData, publishedMortality } from '../../data/index.ts';
import type { FittedTerms } from './actuarial-fits.ts';
import { centralIndex, drawGaps, type MortalityIndex, shockMixture } from './actuarial-indices.ts';
import type { Link } from './fit-products.ts';
import { slopesToMaxAge } from './fit-trend.ts';
import { jumpOffGap, risingMortality } from './fit-warnings.ts';
import { outlierWarnings } from './jump-off.ts';
import type { MortalitySampler } from './mortality-noise.ts';

/** A fitted model whose predictor is a sum of loadings by age times indices. */
export interface ActuarialFit extends Pick<FittedTerms, 'a'> {
  readonly link: Link;
  readonly years: readonly number[];
  readonly ages: readonly number[];
  readonly indices: readonly MortalityIndex[];
  /** Null without deaths and exposures. */
  readonly deviance: FittedTerms['deviance'] | null;
  readonly warnings: readonly Warning[];
}

/** The ages outside the fit start from the mean of so many years, since one year's rates are uneven. */
const RECENT_YEARS = 5;
/** Over so many ages, the observed rates outside the fit are bent to meet the fitted ones. */
const SEAM_WIDTH = 20;

/** The table of the window's last year, moved by the indices until `lastMoving`. */
export function actuarialRates(
  fit: ActuarialFit,
  data: ObservedData,
  lastMoving: number,
): Schedule<Mortality> {
  const lastYear = lastOf(fit.years);
  const indices = fit.indices.map((index) => ({
    ...index,
    at: memoize(centralIndex(index)),
    b: toAllAges(fit, index),
  }));
  const predictor = (year: number, sex: Sex): AgeVector => {
    const own = indices.filter((index) => appliesTo(index, sex));
    return ageVector((age) =>
      sum(own.map(({ kind, at, b }) => b[age] * at(kind === 'COHORT' ? year - age : year))),
    );
  };
  const last = bySex((sex) => predictor(lastYear, sex));
  const change = (year: number, sex: Sex): AgeVector =>
    predictor(year, sex).map((value, age) => value - last[sex][age]);

  const recent = fit.years.filter((year) => year > lastYear - RECENT_YEARS);
  const tables = recent.map((year) => publishedMortality(data, year));
  const start = bySex((sex) => {
    const undone = (year: number): AgeVector => change(year, sex).map((value) => -value);
    const moved = recent.map((year, t) => shifted(tables[t].value[sex], undone(year), fit.link));
    const fitted = fit.ages.map((age, x) => probability(fit.a[sex][x] + last[sex][age], age, sex, fit.link));
    return joined(
      fitted,
      fit.ages,
      ageVector((age) => mean(moved.map((qx) => qx[age]))),
      sex,
    );
  });
  const at = (year: number): Mortality =>
    bySex((sex) => shifted(start[sex].value, change(Math.min(year, lastMoving), sex), fit.link));
  return {
    at,
    firstKnownAges: latestStart(tables),
    warnings: [
      ...fit.warnings,
      ...mergeYears(tables.flatMap(({ warnings }) => warnings)),
      ...SEXES.flatMap((sex) => [...start[sex].warnings, ...startGap(start[sex].value, data, lastYear, sex)]),
      ...outlierWarnings(data, lastYear, 'an earlier toYear'),
      ...risingMortality('drift', lastingChanges(fit), fit.ages[0]),
    ],
  };
}

/** Moves the predictor of any table by the indices' gaps, from the window's last year until `lastMoving`. */
export function indexSampler(fit: ActuarialFit, baseYear: number, lastMoving: number): MortalitySampler {
  const { indices, link } = fit;
  const [lastYear, mixture] = [lastOf(fit.years), shockMixture(indices)];
  // An index by year is one series of gaps. A cohort effect is one for each age, as the cohorts pass through it.
  const widths = indices.map(({ kind }) => (kind === 'COHORT' ? AGE_COUNT : 1));
  const parts = indices.map((index, i) => ({
    ...index,
    b: toAllAges(fit, index),
    first: sum(widths.slice(0, i)),
  }));
  const partsOf = bySex((sex) => parts.filter((part) => appliesTo(part, sex)));
  const earliest = Math.min(...indices.map(({ years }) => lastOf(years)));
  return {
    drawer: (endYear) => (seed, path) => {
      const length = endYear - baseYear + 1;
      const walks = drawGaps(indices, mixture, { steps: Math.max(endYear, lastYear) - earliest, seed, path });
      const values = new Float64Array(length * sum(widths));
      return parts.flatMap(({ years, first }, i) =>
        Array.from({ length: widths[i] }, (_, age) => {
          const [walk, known] = [walks[i], lastOf(years) + age];
          const gaps = values.subarray((first + age) * length, (first + age + 1) * length);
          // The last year's table counts as known, also for the cohorts that the fit has not seen.
          const start = walk[Math.max(0, lastYear - known)];
          for (let t = Math.max(0, lastYear - baseYear); t < length; t++)
            gaps[t] = walk[Math.max(0, Math.min(baseYear + t, lastMoving) - known)] - start;
          return gaps;
        }),
      );
    },
    shock: (gaps) => (qx, sex) => {
      const change = ageVector();
      for (const { kind, b, first } of partsOf[sex]) {
        const stride = kind === 'COHORT' ? 1 : 0;
        for (let age = 0; age < AGE_COUNT; age++) change[age] += b[age] * gaps[first + stride * age];
      }
      return shifted(qx, change, link);
    },
  };
}

function lastOf(values: readonly number[]): number {
  return values[values.length - 1];
}

function appliesTo(index: MortalityIndex, sex: Sex): boolean {
  return (index.sex ?? sex) === sex;
}

/** Younger ages answer as the first fitted one does, and older ones less and less. */
function toAllAges({ ages }: ActuarialFit, { loadings }: MortalityIndex): AgeVector {
  return slopesToMaxAge([...new Array<number>(ages[0]).fill(loadings[0]), ...loadings]);
}

function probability(predictor: number, age: number, sex: Sex, link: Link): number {
  return link === 'LOG_RATE' ? toProbability(Math.exp(predictor), age, sex) : 1 / (1 + Math.exp(-predictor));
}

/** Adds to ln m, which is ln(q/(1 - q/2)), or to logit q. Certain survival and certain death stay so. */
function shifted(qx: AgeVector, change: AgeVector, link: Link): AgeVector {
  const share = link === 'LOG_RATE' ? 1 / 2 : 1;
  const moved = ageVector();
  for (let age = 0; age < AGE_COUNT; age++) {
    const q = qx[age];
    const stays = q === 0 || q === 1 || change[age] === 0;
    moved[age] = stays ? q : Math.min(1, q / ((1 - share * q) * Math.exp(-change[age]) + share * q));
  }
  return moved;
}

/** The fitted q at its ages, and the observed q at the others, closed like any life table. */
function joined(
  fitted: number[],
  ages: readonly number[],
  recent: AgeVector,
  sex: Sex,
): WithWarnings<AgeVector> {
  const lastAge = Math.max(LAST_FITTED_AGE, lastOf(ages));
  const observed = fillZeroRates(recent, 0, lastAge).rates;
  const qx = observed.map((q, age) => {
    const nearest = clamp(age, ages[0], lastOf(ages));
    const own = fitted[nearest - ages[0]];
    const weight = Math.max(0, 1 - Math.abs(age - nearest) / SEAM_WIDTH);
    return age === nearest ? own : Math.min(1, q * (own / observed[nearest]) ** weight);
  });
  return extendToMaxAge(qx, lastAge, sex);
}

function startGap(qx: AgeVector, data: ObservedData, year: number, sex: Sex): Warning[] {
  const table = publishedMortality(data, year);
  if (firstKnownAge(table, sex) > 0) return [];
  const [start, observed] = [lifeExpectancy(qx, sex), lifeExpectancy(table.value[sex], sex)];
  return jumpOffGap(
    { sex, year, start, observed },
    'A shorter window or fewer ages may fit that year better.',
  );
}

/** Only the drifts last. */
function lastingChanges({ ages, indices }: ActuarialFit): BySex<number[]> {
  return bySex((sex) =>
    ages.map((_, x) =>
      sum(indices.map((index) => (appliesTo(index, sex) ? index.loadings[x] * index.drift : 0))),
    ),
  );
}

import { type AgeVector, ageVector, MAX_AGE } from './ages.ts';
import type { Range } from './checks.ts';
import { scaleToRate, toProbability, toRate } from './death-probability.ts';
import { findRoot } from './find-root.ts';
import { fitPolynomial } from './regression.ts';
import type { BySex, Sex } from './sexes.ts';
import { type Warning, warning, type WithWarnings } from './warnings.ts';

/** Where Destatis's tables end. Published rates above it rest on too few deaths to fit anything to. */
export const LAST_FITTED_AGE = 100;
/** How many ages the quadratic is fitted to. Destatis takes 78-100 for men and 75-100 for women. */
const FITTED_AGES: BySex<number> = { MALE: 23, FEMALE: 26 };
const MIN_FITTED_AGES = 5;
const ROUNDING = 1e-9;

interface Tail {
  readonly qx: AgeVector;
  /** What was done instead, where the fit failed. */
  readonly fallback?: string;
}

/**
 * Closes a life table that ends at `lastAge`. With `openRate`, the central death rate of all higher
 * ages together, the fitted curve gives only their shape.
 */
export function extendToMaxAge(
  qx: AgeVector,
  lastAge: number,
  sex: Sex,
  openRate?: number,
): WithWarnings<AgeVector> {
  const warnings: Warning[] = [];
  const tail = qx[lastAge] === 1 ? { qx: ageVector(() => 1) } : fitTail(qx, lastAge, sex);
  // An open group in which nobody died is too small to say anything.
  const above = openRate ? scaleToRate(tail.qx, lastAge + 1, MAX_AGE, openRate, sex) : tail.qx;
  const value = ageVector((age) => (age <= lastAge ? qx[age] : above[age]));
  value[MAX_AGE] = 1;
  if (tail.fallback && lastAge < MAX_AGE - 1) {
    const message = `No rising curve fits ${sex} mortality at the oldest ages, so ${tail.fallback}.`;
    warnings.push(warning('TAIL_FIT_FAILED', message, { sex, fallback: tail.fallback }));
  }
  return { value, warnings };
}

function fitTail(qx: AgeVector, lastAge: number, sex: Sex): Tail {
  const ages = Array.from({ length: FITTED_AGES[sex] }, (_, index) => LAST_FITTED_AGE - index).filter(
    (age) => qx[age] < 1,
  );
  if (lastAge >= LAST_FITTED_AGE && ages.length >= MIN_FITTED_AGES) return quadraticTail(qx, ages);
  // A quadratic from lower ages rises too slowly: it is no guide to thirty further years.
  const fit = fitLogistic(qx, Math.min(lastAge, LAST_FITTED_AGE), sex);
  return {
    qx: fit.qx,
    fallback: fit.succeeded ? undefined : 'a logistic curve of a usual shape closes the table',
  };
}

/** ln(1 - q) as a quadratic in age. Holding it where it turns down keeps nearly equal tables nearly equal. */
function quadraticTail(qx: AgeVector, ages: readonly number[]): Tail {
  const logSurvival = fitPolynomial(
    ages,
    ages.map((age) => Math.log1p(-qx[age])),
    2,
  );
  const tail = ageVector();
  let fallback: string | undefined;
  for (let age = Math.min(...ages); age < MAX_AGE; age++) {
    const fitted = -Math.expm1(logSurvival(age));
    tail[age] = Math.max(tail[age - 1], fitted);
    if (age > LAST_FITTED_AGE && tail[age] > fitted + ROUNDING)
      fallback = 'it is held at its highest fitted level';
  }
  return { qx: tail, fallback };
}

const LOGISTIC_FITTED_AGES = 20;
/**
 * Of the logistic curve: mortality that doubles every 14 to 3.5 years of age. A fit outside this range is
 * noise.
 */
const SLOPES: Range = { min: 0.05, max: 0.2 };
const LEVELS: Range = { min: -40, max: 40 };
const TOLERANCE = 1e-12;
/** Round figures near the curve of the German life table 2015/17: m is 0.1 at age 85. */
const STANDARD = { age: 85, level: Math.log(0.1 / 0.9), slope: 0.13 };

/**
 * The slope below this age is no guide to the oldest ages. Populations differ little there, so a
 * shorter table heads from its fitted level for the standard curve, and meets it at MEETING_AGE.
 */
const OWN_SLOPE_AGE = 90;
const MEETING_AGE = 105;

export interface LogisticFit {
  /** The curve's q, which is meant for the ages from about the last fitted one on. */
  readonly qx: AgeVector;
  /** False where a limit or the standard curve had to stand in. */
  readonly succeeded: boolean;
}

export function standardOldAgeMortality(sex: Sex): AgeVector {
  return curve(STANDARD.age, STANDARD.level, STANDARD.slope, sex);
}

/**
 * Fits Kannisto's curve, in which logit m is linear in age, to the ages up to `lastAge`, weighted by their
 * survivors. Zero rates count like any other. Thatcher, Kannisto and Vaupel (1998), "The force of mortality
 * at ages 80 to 120".
 */
export function fitLogistic(qx: AgeVector, lastAge: number, sex: Sex): LogisticFit {
  const points: { offset: number; rate: number; weight: number }[] = [];
  for (let age = Math.max(1, lastAge - LOGISTIC_FITTED_AGES + 1), weight = 1; age <= lastAge; age++) {
    points.push({ offset: age - lastAge, rate: toRate(qx[age], age, sex), weight });
    weight *= 1 - qx[age];
  }
  /** A score equation: observed minus fitted deaths, in all (power 0) or tilted by age (power 1). */
  const excess = (level: number, slope: number, power: number): number =>
    points.reduce(
      (sum, { offset, rate, weight }) =>
        sum + weight * offset ** power * (rate - logistic(level + slope * offset)),
      0,
    );
  if (!(excess(LEVELS.min, 0, 0) > TOLERANCE && excess(LEVELS.max, 0, 0) < -TOLERANCE)) {
    return { qx: standardOldAgeMortality(sex), succeeded: false };
  }
  const levelFor = (slope: number): number =>
    findRoot((level) => excess(level, slope, 0), LEVELS.min, LEVELS.max, TOLERANCE);
  const tilt = (slope: number): number => excess(levelFor(slope), slope, 1);
  // Stopping at the nearer limit keeps nearly equal tables nearly equal.
  const limit = tilt(SLOPES.min) <= 0 ? SLOPES.min : tilt(SLOPES.max) >= 0 ? SLOPES.max : undefined;
  const slope = limit ?? findRoot(tilt, SLOPES.min, SLOPES.max, TOLERANCE * 1000);
  const level = levelFor(slope);
  const onwards = lastAge < OWN_SLOPE_AGE ? slopeToMeeting(lastAge, level) : slope;
  return { qx: curve(lastAge, level, onwards, sex), succeeded: limit === undefined };
}

function slopeToMeeting(age: number, level: number): number {
  const meetingLevel = STANDARD.level + STANDARD.slope * (MEETING_AGE - STANDARD.age);
  return Math.max(SLOPES.min, (meetingLevel - level) / (MEETING_AGE - age));
}

function curve(fromAge: number, level: number, slope: number, sex: Sex): AgeVector {
  return ageVector((age) => toProbability(logistic(level + slope * (age - fromAge)), age, sex));
}

function logistic(x: number): number {
  return 1 / (1 + Math.exp(-x));
}

import { AGE_COUNT, MAX_AGE } from '../../ages.ts';
import { checkInteger, checkLength, checkNumber, type Range, YEARS } from '../../checks.ts';
import { SEXES, type Sex } from '../../sex.ts';
import { type FieldPath, invalidInput, within } from '../../user-error.ts';
import { checkWindow, type FitWindow } from '../../years.ts';

/** A value for each sex, spelt as the API spells it. */
export interface MaleFemale<T> {
  readonly male: T;
  readonly female: T;
}

export const SEX_KEY = { MALE: 'male', FEMALE: 'female' } as const satisfies Record<Sex, string>;

export function maleFemale<T>(valueOf: (sex: Sex) => T): MaleFemale<T> {
  return { male: valueOf('MALE'), female: valueOf('FEMALE') };
}

export interface LeeCarterOptions {
  readonly estimator?: 'SVD' | 'POISSON';
  /** What each year's k is re-solved to reproduce. */
  readonly match?: 'NOTHING' | 'DEATHS' | 'LIFE_EXPECTANCY';
  readonly jumpOff?: 'FITTED' | 'OBSERVED';
  readonly maxAge?: number;
}

/** ln m(x) = a(x) + b(x) k, where k is that of `year` and changes by `drift` each year. */
export interface LeeCarterParameters {
  readonly year: number;
  readonly a: MaleFemale<readonly number[]>;
  readonly b: MaleFemale<readonly number[]>;
  readonly k: MaleFemale<number>;
  readonly drift: MaleFemale<number>;
}

/** The random walk of k. What is absent comes from a fit over `window`, or else from the Lee-Carter model. */
export interface MortalityUncertainty {
  readonly window?: FitWindow;
  readonly b?: MaleFemale<readonly number[]>;
  readonly sigma?: MaleFemale<number>;
  readonly driftError?: MaleFemale<number>;
  readonly correlation?: number;
}

/** The stochastic part of a mortality component. Stored as JSON. */
export interface LeeCarterSpec {
  readonly leeCarter?: FitWindow;
  readonly leeCarterOptions?: LeeCarterOptions;
  readonly leeCarterParameters?: LeeCarterParameters;
  readonly uncertainty?: MortalityUncertainty;
}

/** A table must reach old age before it can be continued, or closed. */
export const MIN_LAST_AGE = 60;
const LOG_RATES: Range = { min: -30, max: 5 };
const LOADINGS: Range = { min: -1, max: 1 };
const INDICES: Range = { min: -10_000, max: 10_000 };
const DRIFTS: Range = { min: -100, max: 100 };
const SPREADS: Range = { min: 0, max: 100 };

export function checkLeeCarter(spec: LeeCarterSpec): void {
  const { leeCarter, leeCarterOptions, leeCarterParameters, uncertainty } = spec;
  if (leeCarter) within(['leeCarter'], () => checkWindow(leeCarter));
  checkInteger(['leeCarterOptions', 'maxAge'], leeCarterOptions?.maxAge, { min: MIN_LAST_AGE, max: MAX_AGE });
  if (leeCarterParameters) within(['leeCarterParameters'], () => checkParameters(leeCarterParameters));
  if (uncertainty) within(['uncertainty'], () => checkUncertainty(uncertainty));
}

function checkParameters({ year, a, b, k, drift }: LeeCarterParameters): void {
  checkInteger(['year'], year, YEARS);
  for (const key of SEXES.map((sex) => SEX_KEY[sex])) {
    checkByAge(['a', key], a[key], LOG_RATES);
    checkByAge(['b', key], b[key], LOADINGS);
    checkNumber(['k', key], k[key], INDICES);
    checkNumber(['drift', key], drift[key], DRIFTS);
    if (a[key].length !== b[key].length) {
      throw invalidInput(
        ['b', key],
        `b.${key} has ${b[key].length} ages, but a.${key} has ${a[key].length}.`,
      );
    }
  }
}

function checkUncertainty({ window, b, sigma, driftError, correlation }: MortalityUncertainty): void {
  if (window) within(['window'], () => checkWindow(window));
  checkNumber(['correlation'], correlation, { min: -1, max: 1 });
  for (const key of SEXES.map((sex) => SEX_KEY[sex])) {
    if (b) checkByAge(['b', key], b[key], LOADINGS);
    checkNumber(['sigma', key], sigma?.[key], SPREADS);
    checkNumber(['driftError', key], driftError?.[key], SPREADS);
  }
}

function checkByAge(field: FieldPath, values: readonly number[], range: Range): void {
  checkLength(field, values, AGE_COUNT);
  if (values.length <= MIN_LAST_AGE) {
    const message = `${field.join('.')} needs a value for each age from 0 to at least ${MIN_LAST_AGE}, but has ${values.length}.`;
    throw invalidInput(field, message);
  }
  values.forEach((value, age) => checkNumber([...field, age], value, range));
}

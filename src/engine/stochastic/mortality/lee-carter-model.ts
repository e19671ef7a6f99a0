import { type AgeVector, ageVector } from '../../ages.ts';
import type { ObservedData } from '../../data/observed-data.ts';
import { extendToMaxAge } from '../../mortality/extend-to-max-age.ts';
import { outlierWarnings } from '../../mortality/outlier-year.ts';
import { slopesToMaxAge } from '../../mortality/trend.ts';
import { type BySex, bySex, type Sex, SEXES } from '../../sex.ts';
import { within } from '../../user-error.ts';
import type { Warning } from '../../warning.ts';
import { probabilityOfRate, rateOfProbability } from './death-rates.ts';
import { fitOnce, type MortalityFit, type SexFit } from './fit-mortality.ts';
import { type LeeCarterParameters, type LeeCarterSpec, maleFemale, SEX_KEY } from './lee-carter-spec.ts';
import { lifeExpectancyOfRates } from './match-index.ts';

/** In years of life expectancy: more than two years' usual gain. */
const NOTABLE_GAP = 0.5;

/** One sex's rates in the jump-off year, and how they answer to k, at every age. */
export interface JumpOff {
  /** Infinite at the ages that nobody passes. */
  readonly rates: AgeVector;
  readonly b: AgeVector;
  readonly warnings: readonly Warning[];
}

/** A Lee-Carter model, fitted or given. */
export interface LeeCarterModel {
  readonly parameters: LeeCarterParameters;
  readonly fit: MortalityFit | null;
  readonly jumpOff: BySex<JumpOff>;
  readonly warnings: readonly Warning[];
}

/** Null if the spec has none. */
export function leeCarterModel(spec: LeeCarterSpec, data: ObservedData): LeeCarterModel | null {
  const { leeCarter: window, leeCarterOptions: options, leeCarterParameters: given } = spec;
  if (given)
    return { parameters: given, fit: null, jumpOff: bySex((sex) => givenJumpOff(given, sex)), warnings: [] };
  if (!window) return null;
  const fit = within(['leeCarter'], () => fitOnce(window, data)(options));
  const parameters = parametersOf(fit);
  const logRates = (sex: Sex): readonly number[] =>
    options?.jumpOff === 'OBSERVED' ? fit[sex].lastObserved : fittedLogRates(parameters, sex);
  return {
    parameters,
    fit,
    jumpOff: bySex((sex) => extendedJumpOff(logRates(sex), fit[sex], sex)),
    warnings: [
      ...outlierWarnings(data, parameters.year),
      ...SEXES.flatMap((sex) =>
        jumpOffGap(logRates(sex), fit[sex].observedLifeExpectancy, parameters.year, sex),
      ),
    ],
  };
}

function jumpOffGap(start: readonly number[], observed: number | null, year: number, sex: Sex): Warning[] {
  const ours = lifeExpectancyOfRates(start.map(Math.exp), sex);
  if (observed === null || Math.abs(ours - observed) <= NOTABLE_GAP) return [];
  const message = `The forecast for ${sex} starts from a life expectancy of ${ours.toFixed(1)} in ${year}, but ${observed.toFixed(1)} was observed. In leeCarterOptions, jumpOff: OBSERVED or match: LIFE_EXPECTANCY closes the gap.`;
  return [{ code: 'JUMP_OFF_GAP', message }];
}

function parametersOf(fit: MortalityFit): LeeCarterParameters {
  const last = fit.years.length - 1;
  return {
    year: fit.years[last],
    a: maleFemale((sex) => fit[sex].a),
    b: maleFemale((sex) => fit[sex].b),
    k: maleFemale((sex) => fit[sex].k[last]),
    drift: maleFemale((sex) => fit[sex].drift),
  };
}

function fittedLogRates({ a, b, k }: LeeCarterParameters, sex: Sex): number[] {
  const key = SEX_KEY[sex];
  return a[key].map((level, age) => level + b[key][age] * k[key]);
}

/** Nobody passes the last age that has parameters. */
function givenJumpOff(parameters: LeeCarterParameters, sex: Sex): JumpOff {
  const logRates = fittedLogRates(parameters, sex);
  return {
    rates: ageVector((age) => (age < logRates.length - 1 ? Math.exp(logRates[age]) : Infinity)),
    b: slopesToMaxAge(parameters.b[SEX_KEY[sex]]),
    warnings: [],
  };
}

/** A fit's ages are continued like any life table's. An open group's rate is no single age's. */
function extendedJumpOff(logRates: readonly number[], fit: SexFit, sex: Sex): JumpOff {
  const lastAge = logRates.length - (fit.lastIsOpen ? 2 : 1);
  const openRate = fit.lastIsOpen ? Math.exp(logRates[lastAge + 1]) : undefined;
  const known = ageVector((age) => (age <= lastAge ? probabilityOfRate(Math.exp(logRates[age])) : 0));
  const { value: qx, warnings } = extendToMaxAge(known, lastAge, sex, openRate);
  return {
    rates: qx.map((q) => (q < 1 ? rateOfProbability(q) : Infinity)),
    b: slopesToMaxAge(fit.b),
    warnings: [...fit.warnings, ...warnings],
  };
}

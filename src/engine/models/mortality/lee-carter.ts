import {
  type AgeVector,
  ageVector,
  type BySex,
  bySex,
  checkInteger,
  checkNumber,
  extendToMaxAge,
  type FitWindow,
  invalidInput,
  type MaleFemale,
  maleFemale,
  memoizeFor,
  type Mortality,
  probabilityOfRate,
  type Range,
  rateOfProbability,
  type Schedule,
  type Sex,
  SEX_KEY,
  SEXES,
  type Warning,
  within,
  YEARS,
} from '../../core/index.ts';
import type { ObservedData } from '../../data/index.ts';
import { WINDOW_FIELD } from '../common/index.ts';
import { fitOnce, type MortalityFit, type SexFit } from './fit-lee-carter.ts';
import { slopesToMaxAge } from './fit-trend.ts';
import { jumpOffGap, risingMortality } from './fit-warnings.ts';
import { outlierWarnings } from './jump-off.ts';
import { lifeExpectancyOfRates } from './match-index.ts';
import { COMMON_MORTALITY_FIELDS, improvementEnd, type MortalityRateModel } from './mortality-model.ts';
import { checkToOldAge, LOADINGS, randomWalkSampler } from './mortality-noise.ts';
import { pacedElapsed, type PacedSpec, paceToTargets, TARGETS_FIELD, unreachedTargets } from './targets.ts';

/** ln m(x) = a(x) + b(x) k, where k is that of `year` and changes by `drift` each year. */
export interface LeeCarterParameters {
  readonly year: number;
  readonly a: MaleFemale<readonly number[]>;
  readonly b: MaleFemale<readonly number[]>;
  readonly k: MaleFemale<number>;
  readonly drift: MaleFemale<number>;
}

export interface FittedLeeCarterSpec extends PacedSpec {
  readonly leeCarter: FitWindow;
}

export interface GivenLeeCarterSpec extends PacedSpec {
  readonly leeCarterParameters: LeeCarterParameters;
}

export const FITTED_LEE_CARTER: MortalityRateModel<FittedLeeCarterSpec> = {
  name: 'a Lee-Carter model',
  fields: {
    ...COMMON_MORTALITY_FIELDS,
    // An inherited `uncertainty` belongs to another model, and would hide what this fit estimates.
    leeCarter: { ...WINDOW_FIELD, choosesModel: true, displaces: ['lifeExpectancy', 'uncertainty'] },
    lifeExpectancy: TARGETS_FIELD,
  },
  fit: (spec, data) => centralPath(fittedLeeCarter(spec, data), spec),
  isRandom: true,
  sampler: (spec, setting) => randomWalkSampler(spec, setting, fittedLeeCarter(spec, setting.data)),
};

export const GIVEN_LEE_CARTER: MortalityRateModel<GivenLeeCarterSpec> = {
  name: 'a Lee-Carter model',
  fields: {
    ...COMMON_MORTALITY_FIELDS,
    leeCarterParameters: {
      choosesModel: true,
      displaces: ['lifeExpectancy'],
      check: (parameters, name) => within([name], () => checkParameters(parameters)),
    },
    lifeExpectancy: TARGETS_FIELD,
  },
  fit: (spec) => centralPath(givenLeeCarter(spec.leeCarterParameters), spec),
  sampler: (spec, setting) => randomWalkSampler(spec, setting, givenLeeCarter(spec.leeCarterParameters)),
};

const LOG_RATES: Range = { min: -30, max: 5 };
const INDICES: Range = { min: -10_000, max: 10_000 };
const DRIFTS: Range = { min: -100, max: 100 };
function checkParameters({ year, a, b, k, drift }: LeeCarterParameters): void {
  checkInteger(['year'], year, YEARS);
  for (const key of SEXES.map((sex) => SEX_KEY[sex])) {
    checkToOldAge(['a', key], a[key], LOG_RATES);
    checkToOldAge(['b', key], b[key], LOADINGS);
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

/** One sex's rates in the jump-off year, and how they answer to k, at every age. */
export interface IndexedRates {
  /** Infinite at the ages that nobody passes. */
  readonly rates: AgeVector;
  readonly b: AgeVector;
  readonly warnings: readonly Warning[];
}

/** A Lee-Carter model, fitted or given. */
export interface LeeCarterModel {
  readonly parameters: LeeCarterParameters;
  readonly fit: MortalityFit | null;
  readonly jumpOff: BySex<IndexedRates>;
  readonly warnings: readonly Warning[];
}

export function givenLeeCarter(parameters: LeeCarterParameters): LeeCarterModel {
  return { parameters, fit: null, jumpOff: bySex((sex) => givenJumpOff(parameters, sex)), warnings: [] };
}

export const fittedLeeCarter = memoizeFor(
  (
    { leeCarter: window, leeCarterOptions: options }: FittedLeeCarterSpec,
    data: ObservedData,
  ): LeeCarterModel => {
    const fit = within(['leeCarter'], () => fitOnce(window, data)(options));
    const parameters = parametersOf(fit);
    const logRates = (sex: Sex): readonly number[] =>
      options?.jumpOff === 'OBSERVED' ? fit[sex].lastObserved : fittedLogRates(parameters, sex);
    return {
      parameters,
      fit,
      jumpOff: bySex((sex) => extendedJumpOff(logRates(sex), fit[sex], sex)),
      warnings: [
        ...outlierWarnings(data, parameters.year, 'an earlier toYear'),
        ...SEXES.flatMap((sex) =>
          startGap(logRates(sex), fit[sex].observedLifeExpectancy, parameters.year, sex),
        ),
        ...risingMortality(
          'b(x)',
          bySex((sex) => fit[sex].b.map((b) => b * fit[sex].drift)),
        ),
      ],
    };
  },
);

/** k follows its drift, at a pace that meets the targets if there are any. */
function centralPath(
  { parameters, jumpOff, warnings }: LeeCarterModel,
  spec: PacedSpec,
): Schedule<Mortality> {
  const lastMoving = improvementEnd(spec, parameters.year, 'the jump-off year');
  const after = (sex: Sex, elapsed: number): AgeVector => {
    const { rates, b } = jumpOff[sex];
    const change = parameters.drift[SEX_KEY[sex]] * elapsed;
    return ageVector((age) => probabilityOfRate(shiftedRate(rates[age], b[age] * change)));
  };
  const targets = spec.lifeExpectancy;
  const pace = targets && bySex((sex) => paceToTargets(targets, parameters.year, sex, after));
  const elapsedBy = (year: number, sex: Sex): number =>
    pace ? pacedElapsed(pace[sex], year) : year - parameters.year;
  return {
    at: (year) => bySex((sex) => after(sex, elapsedBy(Math.min(year, lastMoving), sex))),
    warnings: [...warnings, ...jumpOff.MALE.warnings, ...jumpOff.FEMALE.warnings, ...unreachedTargets(spec)],
  };
}

function startGap(logRates: readonly number[], observed: number | null, year: number, sex: Sex): Warning[] {
  if (observed === null) return [];
  const start = lifeExpectancyOfRates(logRates.map(Math.exp), sex);
  return jumpOffGap(
    { sex, year, start, observed },
    'In leeCarterOptions, jumpOff: OBSERVED or match: LIFE_EXPECTANCY closes the gap.',
  );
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
function givenJumpOff(parameters: LeeCarterParameters, sex: Sex): IndexedRates {
  const logRates = fittedLogRates(parameters, sex);
  return {
    rates: ageVector((age) => (age < logRates.length - 1 ? Math.exp(logRates[age]) : Infinity)),
    b: slopesToMaxAge(parameters.b[SEX_KEY[sex]]),
    warnings: [],
  };
}

/** A fit's ages are continued like any life table's. An open group's rate is no single age's. */
function extendedJumpOff(logRates: readonly number[], fit: SexFit, sex: Sex): IndexedRates {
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

/** Zero and infinity stay as they are, even where the factor overflows or vanishes. */
function shiftedRate(rate: number, logFactor: number): number {
  return Math.exp(Math.log(rate) + logFactor);
}

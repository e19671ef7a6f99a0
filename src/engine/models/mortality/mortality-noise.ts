import {
  type AgeVector,
  ageVector,
  type BySex,
  bySex,
  checkNumber,
  type FieldPath,
  type FitWindow,
  invalidInput,
  type MaleFemale,
  maleFemale,
  type Mortality,
  probabilityOfRate,
  type Range,
  rateOfProbability,
  SEX_KEY,
  SEXES,
  within,
} from '../../core/index.ts';
import type { ObservedData } from '../../data/index.ts';
import {
  checkByAge,
  drawNormals,
  type Gaps,
  missingUncertainty,
  type MortalityShock,
  type Sampler,
  type SamplerSetting,
  uncertaintyField,
} from '../common/index.ts';
import { MIN_LAST_AGE } from './death-surface.ts';
import { fitOnce, type LeeCarterOptions, type MortalityFit } from './fit-lee-carter.ts';
import { slopesToMaxAge } from './fit-trend.ts';

/** The random walk of k. What is absent comes from a fit over `window`, or else from the Lee-Carter model. */
export interface MortalityUncertainty {
  readonly window?: FitWindow;
  readonly b?: MaleFemale<readonly number[]>;
  readonly sigma?: MaleFemale<number>;
  readonly driftError?: MaleFemale<number>;
  readonly correlation?: number;
}

/** What the uncertainty of any model reads of its spec. */
export interface UncertainMortality {
  readonly uncertainty?: MortalityUncertainty;
  readonly leeCarterOptions?: LeeCarterOptions;
  readonly improvementEndYear?: number;
}

/** How far each sex's k strays from its central path, and how each age answers. */
export interface MortalityNoise {
  readonly b: MaleFemale<readonly number[]>;
  readonly sigma: MaleFemale<number>;
  readonly driftError: MaleFemale<number>;
  readonly correlation: number;
  /** The fit that supplied whatever was not given. */
  readonly fit: MortalityFit | null;
}

/** What a Lee-Carter model supplies where `uncertainty` gives no figures. */
export interface OwnIndex {
  readonly fit: MortalityFit | null;
  /** `year` is the last whose rates are known. */
  readonly parameters: { readonly year: number; readonly b: MaleFemale<readonly number[]> };
}

export interface MortalitySampler extends Sampler<MortalityShock> {
  /** Set if a shock multiplies each death rate by exp(loading x gap), with one gap for each sex. */
  readonly loadings?: BySex<AgeVector>;
}

export const LOADINGS: Range = { min: -1, max: 1 };
const SPREADS: Range = { min: 0, max: 100 };

export const MORTALITY_UNCERTAINTY = uncertaintyField<MortalityUncertainty>(
  ({ b, sigma, driftError, correlation }) => {
    checkNumber(['correlation'], correlation, { min: -1, max: 1 });
    for (const key of Object.values(SEX_KEY)) {
      if (b) checkToOldAge(['b', key], b[key], LOADINGS);
      checkNumber(['sigma', key], sigma?.[key], SPREADS);
      checkNumber(['driftError', key], driftError?.[key], SPREADS);
    }
  },
);

export function checkToOldAge(field: FieldPath, values: readonly number[], range: Range): void {
  if (values.length <= MIN_LAST_AGE) {
    const message = `${field.join('.')} needs a value for each age from 0 to at least ${MIN_LAST_AGE}, but has ${values.length}.`;
    throw invalidInput(field, message);
  }
  checkByAge(field, values, range);
}

/** Null if the spec has nothing random in it. */
export function mortalityNoise(
  spec: UncertainMortality,
  data: ObservedData,
  own?: OwnIndex | null,
): MortalityNoise | null {
  if (!spec.uncertainty && !own?.fit) return null;
  const { window, ...given } = spec.uncertainty ?? {};
  const fit = window
    ? within(['uncertainty', 'window'], () => fitOnce(window, data)(spec.leeCarterOptions))
    : (own?.fit ?? null);
  const fitted = <Key extends 'b' | 'sigma' | 'driftError'>(
    key: Key,
  ): MaleFemale<MortalityFit['MALE'][Key]> | null => fit && maleFemale((sex) => fit[sex][key]);
  return {
    b: given.b ?? fitted('b') ?? own?.parameters.b ?? missingUncertainty('b'),
    sigma: given.sigma ?? fitted('sigma') ?? missingUncertainty('sigma'),
    driftError: given.driftError ?? fitted('driftError') ?? { male: 0, female: 0 },
    correlation: given.correlation ?? fit?.correlation ?? 0,
    fit,
  };
}

/** Each sex's k as a random walk, from the year after the last known one until improvement ends. */
export function randomWalkSampler(
  spec: UncertainMortality,
  { data, baseYear }: SamplerSetting<Mortality>,
  own?: OwnIndex,
): MortalitySampler | null {
  const noise = mortalityNoise(spec, data, own);
  if (!noise) return null;
  const { sigma, driftError, b, fit } = noise;
  if (sigma.male + sigma.female + driftError.male + driftError.female === 0) return null;
  const loadings = bySex((sex) => slopesToMaxAge(b[SEX_KEY[sex]]));
  const first = (own?.parameters.year ?? baseYear) + 1 - baseYear;
  const lastMoving = (spec.improvementEndYear ?? Infinity) - baseYear;
  return {
    loadings,
    drawer: (lastYear) => randomWalks(noise, lastYear - baseYear + 1, first, lastMoving),
    shock: (gaps) => (qx, sex) => shiftedMortality(qx, loadings[sex], gaps[SEXES.indexOf(sex)]),
    warnings: fit ? [...fit.MALE.warnings, ...fit.FEMALE.warnings] : [],
  };
}

/** Each path draws its error in the drift once. The errors are correlated as the shocks are. */
function randomWalks(
  { sigma, driftError, correlation }: MortalityNoise,
  years: number,
  first: number,
  lastMoving: number,
): (seed: number, path: number) => Gaps {
  const gaps = [new Float64Array(years), new Float64Array(years)];
  const [men, women] = gaps;
  const independence = Math.sqrt(1 - correlation * correlation);
  const normals = new Float64Array(2 + 2 * Math.max(0, years - first));
  return (seed, path) => {
    drawNormals(normals, seed, path, 'mortality');
    const maleDrift = driftError.male * normals[0];
    const femaleDrift = driftError.female * (correlation * normals[0] + independence * normals[1]);
    let male = 0;
    let female = 0;
    for (let t = first, n = 2; t < years; t++, n += 2) {
      if (t <= lastMoving) {
        male += maleDrift + sigma.male * normals[n];
        female += femaleDrift + sigma.female * (correlation * normals[n] + independence * normals[n + 1]);
      }
      if (t < 0) continue;
      men[t] = male;
      women[t] = female;
    }
    return gaps;
  };
}

/** Multiplies each death rate by exp(b(x) deviation). Certain survival and certain death stay so. */
export function shiftedMortality(qx: AgeVector, b: AgeVector, deviation: number): AgeVector {
  if (deviation === 0) return qx;
  return ageVector((age) =>
    qx[age] === 0 || qx[age] === 1
      ? qx[age]
      : probabilityOfRate(rateOfProbability(qx[age]) * Math.exp(b[age] * deviation)),
  );
}

import { type AgeVector, ageVector, type Fertility, memoize, sumAges } from '../../core/index.ts';
import { armaDrawer, type FertilityShock, type Sampler, type SamplerSetting } from '../common/index.ts';
import { fertilityProcess, fromLogit, toLogit, type UncertainFertility } from './fertility-process.ts';

/** A year's rates as a function of their total F: intercept + slope F at each age, and never below zero. */
export interface FertilityLine {
  readonly intercept: AgeVector;
  readonly slope: AgeVector;
  /** What the rates at a total are multiplied by, so that raising some to zero does not add births. */
  readonly scaleAt?: (total: number) => number;
}

export function ratesOnLine({ intercept, slope, scaleAt }: FertilityLine, total: number): AgeVector {
  const scale = scaleAt?.(total) ?? 1;
  return ageVector((age) => Math.max(0, intercept[age] + slope[age] * total) * scale);
}

type LineByYear = (year: number) => FertilityLine & { readonly totalAt: (gap: number) => number };

export interface FertilitySampler extends Sampler<FertilityShock> {
  /**
   * Set if a path's rates lie on the year's line, at a total that its one gap gives. The kernel needs this
   * form.
   */
  readonly onLine?: LineByYear;
}

/** What a Lee-Carter model supplies, so that its paths keep to its own age pattern. */
export interface OwnLine {
  /** The last year whose rates are known. */
  readonly knownUntil: number;
  readonly line: FertilityLine;
  /** F on the central path. */
  readonly totalAt: (year: number) => number;
}

const ZEROS = ageVector();

/** All ages answer in proportion. */
export function proportionalLine(rates: AgeVector): FertilityLine {
  const total = sumAges(rates);
  return { intercept: ZEROS, slope: rates.map((rate) => rate && rate / total) };
}

/** The logit of the total strays as an ARMA(1,1). Without a line of the model's own, all ages answer in proportion. */
export function armaFertilitySampler(
  spec: UncertainFertility,
  { data, baseYear, central, isBlended }: SamplerSetting<Fertility>,
  ownLine?: OwnLine,
): FertilitySampler | null {
  const process = fertilityProcess(spec, data);
  if (!process?.sigma) return null;
  const own = isBlended ? undefined : ownLine;
  const lineIn: LineByYear = (year) => {
    const { rates } = central.at(year);
    const total = own?.totalAt(year) ?? sumAges(rates);
    const logit = toLogit(total, process, `The total fertility rate of ${year}`);
    return {
      ...(own?.line ?? proportionalLine(rates)),
      totalAt: (gap) => fromLogit(logit + gap, process),
    };
  };
  const firstYear = (own?.knownUntil ?? baseYear) + 1;
  return samplerOnLine(central, lineIn, armaDrawer(process, 'fertility', { baseYear, firstYear }));
}

export function samplerOnLine(
  central: SamplerSetting<Fertility>['central'],
  lineIn: LineByYear,
  drawer: FertilitySampler['drawer'],
): FertilitySampler {
  const onLine = memoize(lineIn);
  return {
    onLine,
    drawer,
    shock: ([gap], year) => ({
      rates: ratesOnLine(onLine(year), onLine(year).totalAt(gap)),
      central: central.at(year).rates,
    }),
  };
}

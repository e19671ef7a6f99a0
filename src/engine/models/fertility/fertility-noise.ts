import { ageVector, sumAges } from '../../core/ages.ts';
import { memoize } from '../../core/memoize.ts';
import { adjusted, type Adjustment } from '../../methods/common/adjustments.ts';
import { type Component, noiseOf } from '../common/component.ts';
import { type FertilityProcess, fertilityProcess, toLogit } from './fertility-process.ts';
import { fertilitySchedule, type FertilitySpec } from './fertility.ts';
import { type FertilityLine, fertilityModel } from './lee-carter-fertility.ts';

/** How the total fertility rate strays from its central path, and how each age answers. */
export interface FertilityNoise extends FertilityProcess {
  /** The last year whose rates are known. */
  readonly knownUntil: number;
  /** With the year's adjustments applied. */
  readonly lineAt: (year: number) => FertilityLine;
  /** Of the central total, before the adjustments. */
  readonly logitAt: (year: number) => number;
}

const ONES = ageVector(() => 1);
const ZEROS = ageVector();

/** Null if the component has nothing random in it. */
export function fertilityNoise(
  component: Component<FertilitySpec>,
  baseYear: number,
  adjustments: readonly Adjustment[],
): FertilityNoise | null {
  const process = noiseOf(component, ({ spec, data }) => fertilityProcess(spec, data));
  if (!process) return null;
  const model = component.blend?.weight ? null : fertilityModel(component.spec, component.data);
  const central = fertilitySchedule(component, baseYear);
  const centralTotal = (year: number): number => model?.totalAt(year) ?? sumAges(central.at(year).rates);
  const scaledPattern = (year: number): FertilityLine => {
    const total = centralTotal(year);
    return { intercept: ZEROS, slope: central.at(year).rates.map((rate) => rate && rate / total) };
  };
  const logitAt = memoize((year: number) =>
    toLogit(centralTotal(year), process, `The total fertility rate of ${year}`),
  );
  return {
    ...process,
    knownUntil: model?.parameters.year ?? baseYear,
    lineAt: memoize((year) => {
      const { intercept, slope } = model?.line ?? scaledPattern(year);
      const factors = adjusted(ONES, adjustments, 'FERTILITY', year, 'FEMALE');
      return {
        intercept: intercept.map((value, age) => value * factors[age]),
        slope: slope.map((value, age) => value * factors[age]),
      };
    }),
    logitAt,
  };
}

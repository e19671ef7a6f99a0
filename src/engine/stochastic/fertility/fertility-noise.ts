import { ageVector, sumAges } from '../../ages.ts';
import type { Component } from '../../component.ts';
import { fertilitySchedule } from '../../fertility/fertility-schedule.ts';
import type { FertilitySpec } from '../../fertility/fertility-spec.ts';
import { memoize } from '../../memoize.ts';
import { type Adjustment, adjusted } from '../../projection/adjustments.ts';
import { noiseOf } from '../uncertainty.ts';
import { toLogit } from './bounds.ts';
import { type FertilityLine, fertilityModel } from './fertility-model.ts';
import { type FertilityProcess, fertilityProcess } from './fertility-process.ts';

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

import { memoize } from '../../src/engine/core/index.ts';
import { chooseIndicator, type IndicatorInput } from '../../src/engine/indicators/index.ts';
import { project } from '../../src/engine/projection/index.ts';
import { builtInAssumptions } from '../../src/store/built-in/catalogue.ts';

export const projectionOf = memoize((id: string) => project(builtInAssumptions(id)));

export function valueOf(id: string, year: number, indicator: IndicatorInput): number {
  return chooseIndicator(indicator).valueAt(projectionOf(id), year) ?? NaN;
}

export const SEX_NAMES = [
  ['MALE', 'men'],
  ['FEMALE', 'women'],
] as const;

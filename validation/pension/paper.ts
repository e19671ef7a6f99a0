import type { IndicatorInput, PensionInput } from '../../src/engine/indicators/index.ts';
import { readPensionSystems } from '../../src/store/built-in/read-pension-systems.ts';
import { valueOf } from '../germany/built-in.ts';

export const SCENARIO = 'de2004-stochastic';
export const REFORM_YEAR = 2008;

const systems = new Map(readPensionSystems().map(({ id, definition }) => [id, definition]));
export const PRESENT = systems.get('de2008-present') as PensionInput;
export const REFORM = systems.get('de2008-reform') as PensionInput;

export function billions(year: number, indicator: IndicatorInput): number {
  return valueOf(SCENARIO, year, indicator) / 1e9;
}

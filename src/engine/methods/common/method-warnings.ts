import type { Warning } from '../../core/warnings.ts';
import { describeYears } from '../../core/years.ts';
import { type ObservedData, tablesOf } from '../../data/observed-data.ts';
import { REGIONAL_SETTINGS, type RegionalSettings } from '../swiss/regional-settings.ts';
import type { Adjustment, AdjustmentTarget } from './adjustments.ts';

/** Our choice. Such a population has about 50 births a year, which chance alone moves by 14%. */
export const SMALL_POPULATION = 5000;

/** `capped` has each year's persons who could not leave, from the base year on. */
export function cappedEmigration(capped: readonly number[], baseYear: number): Warning[] {
  const years = capped.flatMap((count, index) => (count > 0 ? [baseYear + index] : []));
  if (years.length === 0) return [];
  const total = Number(capped.reduce((sum, count) => sum + count).toPrecision(3));
  const message = `At some ages more people were to leave than there are, in ${describeYears(years)}. Emigration was capped, by ${total} persons in all.`;
  return [{ code: 'EMIGRATION_CAPPED', message }];
}

export function smallPopulation(size: number): Warning[] {
  if (size >= SMALL_POPULATION) return [];
  const message = `This population starts with ${Math.round(size)} people. Under ${SMALL_POPULATION}, chance and single events such as new housing make a projection unreliable.`;
  return [{ code: 'SMALL_POPULATION', message }];
}

export function idleAdjustments(
  adjustments: readonly Adjustment[],
  present: readonly AdjustmentTarget[],
): Warning[] {
  return adjustments
    .filter(({ target }) => !present.includes(target))
    .map(({ target }) => ({
      code: 'ADJUSTMENT_WITHOUT_EFFECT',
      message: `This projection has no ${target}, so adjusting it changes nothing.`,
    }));
}

export function idleRegionalSettings(settings: RegionalSettings): Warning[] {
  return REGIONAL_SETTINGS.filter((name) => [settings[name] ?? []].flat().some(Boolean)).map((name) => ({
    code: 'SETTING_WITHOUT_EFFECT',
    message: `Only the method SWISS reads ${name}, so it changes nothing.`,
  }));
}

const INTERCANTONAL = ['INTERCANTONAL_IMMIGRATION', 'INTERCANTONAL_NET_MIGRATION'] as const;

export function unreadIntercantonalMoves(data: ObservedData): Warning[] {
  if (INTERCANTONAL.every((measure) => tablesOf(data, measure).length === 0)) return [];
  const message =
    "The dataset's moves between cantons are left out, because only the method SWISS reads them.";
  return [{ code: 'MEASURE_NOT_READ', message }];
}

import {
  AGES,
  type AgeVector,
  checkBounds,
  checkLength,
  checkNumber,
  invalidInput,
  MAX_AGE,
  type Range,
  type Sex,
  type Warning,
  warning,
  within,
  YEARS,
} from '../../core/index.ts';

export const ADJUSTMENT_TARGETS = [
  'MORTALITY',
  'FERTILITY',
  'IMMIGRATION',
  'EMIGRATION',
  'NATURALISATION',
  'INTERCANTONAL_IMMIGRATION',
  'INTERCANTONAL_EMIGRATION',
] as const;
export type AdjustmentTarget = (typeof ADJUSTMENT_TARGETS)[number];

/** Multiplies its target within these years, ages and sex. An absent bound is no bound. */
export interface Adjustment {
  readonly target: AdjustmentTarget;
  readonly factor: number;
  readonly fromYear?: number | null;
  readonly toYear?: number | null;
  readonly sex?: Sex | null;
  readonly fromAge?: number | null;
  readonly toAge?: number | null;
}

const MAX_ADJUSTMENTS = 100;
/** The product of the most adjustments at the highest factor is still finite. */
const FACTORS: Range = { min: 0, max: 1000 };

export function checkAdjustments(adjustments: readonly Adjustment[]): void {
  checkLength(['adjustments'], adjustments, MAX_ADJUSTMENTS);
  adjustments.forEach((adjustment, index) =>
    within(['adjustments', index], () => {
      checkNumber(['factor'], adjustment.factor, FACTORS);
      checkBounds(adjustment, ['fromYear', 'toYear'], YEARS);
      checkBounds(adjustment, ['fromAge', 'toAge'], AGES);
      if (adjustment.target === 'FERTILITY' && adjustment.sex === 'MALE') {
        throw invalidInput(['sex'], 'Fertility rates belong to women, so sex cannot be MALE.');
      }
    }),
  );
}

/** Returns `vector` itself when no adjustment applies. Probabilities of dying stay valid. */
export function adjusted(
  vector: AgeVector,
  adjustments: readonly Adjustment[],
  target: AdjustmentTarget,
  year: number,
  sex: Sex,
): AgeVector {
  let result = vector;
  for (const adjustment of adjustments) {
    const { factor, fromYear, toYear, fromAge, toAge } = adjustment;
    if (adjustment.target !== target || (adjustment.sex ?? sex) !== sex) continue;
    if (year < (fromYear ?? year) || year > (toYear ?? year)) continue;
    if (result === vector) result = vector.slice();
    for (let age = fromAge ?? 0; age <= (toAge ?? MAX_AGE); age++) result[age] *= factor;
  }
  if (result === vector || target !== 'MORTALITY') return result;
  return result.map((q, age) => (age === MAX_AGE ? 1 : Math.min(1, q)));
}

export function idleAdjustments(
  adjustments: readonly Adjustment[],
  present: readonly AdjustmentTarget[],
): Warning[] {
  return adjustments
    .filter(({ target }) => !present.includes(target))
    .map(({ target }) =>
      warning(
        'ADJUSTMENT_WITHOUT_EFFECT',
        `This projection has no ${target}, so adjusting it changes nothing.`,
        { target },
      ),
    );
}

export function isMigration(target: AdjustmentTarget): boolean {
  return target.endsWith('MIGRATION');
}

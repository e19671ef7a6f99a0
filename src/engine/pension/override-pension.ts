import { overridden } from '../component.ts';
import type { PensionInput } from './pension-input.ts';

/** An absent field is kept, and null removes it. Either schedule of retirement ages displaces the other. */
export function overridePension(base: PensionInput, changes: PensionInput): PensionInput {
  const hasSchedule = changes.retirementAge ?? changes.retirementAgeByBirthYear;
  const kept = hasSchedule ? { ...base, retirementAge: null, retirementAgeByBirthYear: null } : base;
  return overridden(kept, changes);
}

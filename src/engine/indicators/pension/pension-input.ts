import { type BySex, overridden, type PathPoint, type Sex } from '../../core/index.ts';

export const MONTHS = 12;

/** A whole pension system. Stored as JSON; the schema describes each field. */
export interface PensionInput {
  readonly monthlyPension: number;
  readonly monthlyPensionFemale?: number | null;
  readonly annualWage: number;
  readonly employmentRate?: number | null;
  readonly employmentByAge?: readonly EmploymentBand[] | null;
  readonly coverageRate?: number | null;
  readonly coverageRateFemale?: number | null;
  readonly workingAge?: number | null;
  readonly retirementAge?: readonly PathPoint[] | null;
  readonly retirementAgeByBirthYear?: readonly PathPoint[] | null;
  readonly lifeExpectancyLink?: LifeExpectancyLink | null;
  readonly adminCostRate?: number | null;
  readonly wageGrowth?: number | null;
  readonly indexation?: number | null;
  readonly firstPensionIndexation?: number | null;
  readonly subsidyRate?: number | null;
  readonly annualSubsidy?: readonly PathPoint[] | null;
  readonly fixedContributionRate?: readonly PathPoint[] | null;
  readonly referenceYear?: number | null;
  /** No sum starts before it. Comparisons set it; it is neither stored nor in the schema. */
  readonly earliestYear?: number;
  readonly transition?: Transition | null;
  readonly funded?: FundedPillar | null;
}

/** Rules that may leave the amounts to another system. */
export interface PensionChanges extends Omit<PensionInput, 'monthlyPension' | 'annualWage'> {
  readonly monthlyPension?: number | null;
  readonly annualWage?: number | null;
}

export interface EmploymentBand {
  readonly sex?: Sex | null;
  readonly fromAge?: number | null;
  readonly toAge?: number | null;
  readonly rate: number;
}

export interface LifeExpectancyLink {
  readonly share: number;
  readonly fromYear?: number | null;
  readonly age?: number | null;
  readonly maxRetirementAge?: number | null;
}

/** Claims on an earlier system, of which taxes pay the part above the new pension. */
export interface Transition {
  readonly startYear: number;
  readonly monthlyClaim: number;
  readonly monthlyClaimFemale?: number | null;
  readonly bands: readonly { readonly fromAge: number; readonly cut: number }[];
}

export interface FundedPillar {
  readonly monthlyPension?: number | null;
  readonly topUpTo?: number | null;
  readonly interestRate: number;
  readonly paymentFeeRate?: number | null;
  readonly assetFeeRate?: number | null;
  readonly startYear?: number | null;
  readonly fromAge?: number | null;
  readonly maxEntryAge?: number | null;
  readonly participationRate?: number | null;
}

/** A figure for both sexes, unless women have one of their own. */
export function unlessFemale(value: number, female: number | null | undefined): BySex<number> {
  return { MALE: value, FEMALE: female ?? value };
}

/** The age at which a reform finds a birth year. */
export function ageOnFirstOfJanuary(birthYear: number, year: number): number {
  return year - 1 - birthYear;
}

/** An absent field is kept, and null removes it. Either schedule of retirement ages displaces the other. */
export function overridePension(base: PensionInput, changes: PensionChanges): PensionChanges {
  const hasSchedule = changes.retirementAge ?? changes.retirementAgeByBirthYear;
  const kept = hasSchedule ? { ...base, retirementAge: null, retirementAgeByBirthYear: null } : base;
  return overridden<PensionChanges>(kept, changes);
}

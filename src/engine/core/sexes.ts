export const SEXES = ['MALE', 'FEMALE'] as const;
export type Sex = (typeof SEXES)[number];
export type BySex<T> = Readonly<Record<Sex, T>>;

export function bySex<T>(valueOf: (sex: Sex) => T): BySex<T> {
  return { MALE: valueOf('MALE'), FEMALE: valueOf('FEMALE') };
}

/** One sex's value, or the sum of both when no sex is given. */
export function sumOverSexes(sex: Sex | null | undefined, valueOf: (sex: Sex) => number): number {
  return sex ? valueOf(sex) : valueOf('MALE') + valueOf('FEMALE');
}

/** A value for each sex, spelt as the API spells it. */
export interface MaleFemale<T> {
  readonly male: T;
  readonly female: T;
}

export const SEX_KEY = { MALE: 'male', FEMALE: 'female' } as const satisfies Record<Sex, string>;

export function maleFemale<T>(valueOf: (sex: Sex) => T): MaleFemale<T> {
  return { male: valueOf('MALE'), female: valueOf('FEMALE') };
}

export function fromMaleFemale<T>(values: MaleFemale<T>): BySex<T> {
  return bySex((sex) => values[SEX_KEY[sex]]);
}

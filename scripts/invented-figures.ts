/** The laws of the invented canton. They are round numbers of a plausible size, and describe no real place. */

export interface Group {
  readonly nationality: 'national' | 'foreign';
  readonly sex: 'male' | 'female';
}

export const GROUPS: readonly Group[] = (['national', 'foreign'] as const).flatMap((nationality) =>
  (['male', 'female'] as const).map((sex) => ({ nationality, sex })),
);
export const AGES = Array.from({ length: 101 }, (_, age) => age);

/** `fertility` and `leaving` multiply the canton's rates. The pulls weigh a zone's size among those who arrive. */
export const ZONES = [
  {
    name: 'Oldtown',
    size: 46_000,
    foreign: 0.32,
    fertility: 0.9,
    leaving: 1.15,
    pull: 1.45,
    familyPull: 0.95,
  },
  {
    name: 'Newfield',
    size: 27_000,
    foreign: 0.25,
    fertility: 1.1,
    leaving: 0.95,
    pull: 0.85,
    familyPull: 1.2,
  },
  {
    name: 'Greenhill',
    size: 9_000,
    foreign: 0.12,
    fertility: 1.15,
    leaving: 0.8,
    pull: 0.4,
    familyPull: 0.9,
  },
  {
    name: 'Lakeside',
    size: 21_000,
    foreign: 0.24,
    fertility: 0.95,
    leaving: 0.95,
    pull: 0.95,
    familyPull: 1.05,
  },
  { name: 'Millbrook', size: 14_000, foreign: 0.2, fertility: 1.1, leaving: 0.9, pull: 0.7, familyPull: 1 },
  {
    name: 'Highvale',
    size: 3_000,
    foreign: 0.08,
    fertility: 1.2,
    leaving: 0.85,
    pull: 0.25,
    familyPull: 0.6,
  },
];
export type Zone = (typeof ZONES)[number];

type ByAge = (age: number, group: Group) => number;

const hump = (age: number, peak: number, width: number): number =>
  Math.exp(-(((age - peak) / width) ** 2) / 2);
/** Young adults move most, and take their children along. About 1 at its highest. */
const mobility = (age: number): number => hump(age, 28, 7) + 0.4 * hump(age, 0, 7) + 0.2 * hump(age, 45, 16);
const ifForeign = ({ nationality }: Group, foreign: number, national: number): number =>
  nationality === 'foreign' ? foreign : national;

function dying(age: number, { sex }: Group): number {
  const ageing = (sex === 'male' ? 8e-6 : 5e-6) * Math.exp(0.11 * age);
  return age === 0 ? 0.003 : 1 - Math.exp(-0.00015 - ageing);
}

/** By the age reached in the year. Arrivals are persons, and the others rates. */
export const RATES = {
  DEATH_PROBABILITY: dying,
  FERTILITY_RATE: (age, group) =>
    group.sex === 'female' && age >= 15 && age <= 49
      ? ifForeign(group, 0.125 * hump(age, 31, 5.5), 0.11 * hump(age, 32.5, 5))
      : 0,
  NATIONAL_BIRTH_SHARE: (_, group) => (group.sex === 'female' ? ifForeign(group, 0.25, 0) : 0),
  NATURALISATION_RATE: (age, group) =>
    ifForeign(group, 0.005 + 0.025 * hump(age, 15, 8) + 0.012 * hump(age, 42, 10), 0),
  EMIGRATION_RATE: (age, group) => ifForeign(group, 0.06, 0.008) * mobility(age),
  INTERCANTONAL_EMIGRATION_RATE: (age) => 0.055 * mobility(age),
  IMMIGRATION: (age, group) => Math.round(ifForeign(group, 27, 2.5) * mobility(age)),
  INTERCANTONAL_IMMIGRATION: (age, group) => Math.round(ifForeign(group, 15, 33) * mobility(age)),
} satisfies Record<string, ByAge>;

/** Nationals have a bulge in their fifties, and foreigners in their thirties. */
export function startingPeople({ size, foreign }: Zone): ByAge {
  const shape: ByAge = (age, group) =>
    AGES.slice(0, age).reduce((alive, each) => alive * (1 - 1.5 * dying(each, group)), 1) *
    ifForeign(group, 0.8 * hump(age, 0, 22) + 1.5 * hump(age, 40, 16), 0.7 + 0.5 * hump(age, 57, 13));
  return (age, group) => {
    const total = AGES.reduce((sum, each) => sum + shape(each, group), 0);
    return ((size / 2) * ifForeign(group, foreign, 1 - foreign) * shape(age, group)) / total;
  };
}

import {
  type FundedPillar,
  type LifetimeBurden,
  lifetimeBurdens,
  type PensionInput,
  pensionModel,
  type Transition,
} from '../../src/engine/indicators/index.ts';
import { projectionOf } from '../germany/built-in.ts';
import type { Figure, Section } from '../suite.ts';
import { PRESENT, REFORM, REFORM_YEAR, SCENARIO } from './paper.ts';

const AGES = [55, 50, 45, 40, 35];
/** The mean pension of these tables, which is also the claim that the reform carries over. */
const MEAN_PENSION = 730;
const MARKS_PER_EURO = 1.95583;

/** The start age is inferred from tables 6.4 and 6.5; the wages are those of annex 1 to SGB VI. */
const CAREER = {
  startAge: 32,
  pastWages: [
    { year: 1985, value: 35_286 / MARKS_PER_EURO },
    { year: 1990, value: 41_946 / MARKS_PER_EURO },
    { year: 1995, value: 50_665 / MARKS_PER_EURO },
    { year: 2002, value: 28_626 },
    { year: 2007, value: 29_488 },
  ],
  pastContributionRates: [{ year: 2006, value: 0.195 }],
};

function burdens(system: PensionInput, ages = AGES): LifetimeBurden[] {
  const birthYears = ages.map((age) => REFORM_YEAR - age);
  return lifetimeBurdens(pensionModel(system).on(projectionOf(SCENARIO)), { birthYears, career: CAREER });
}

function reformPaying(topUpTo: number): PensionInput {
  const transition = { ...REFORM.transition, monthlyClaim: MEAN_PENSION, monthlyClaimFemale: null };
  const funded = { ...REFORM.funded, monthlyPension: null, topUpTo, interestRate: 0.02 };
  return { ...REFORM, transition: transition as Transition, funded: funded as FundedPillar };
}

function column(
  label: string,
  published: number[],
  rows: LifetimeBurden[],
  field: keyof LifetimeBurden,
): Figure[] {
  const scale = field === 'shareOfEarnings' ? 100 : field === 'monthlySaving' ? 1 : 1 / 1000;
  return rows.map((row, index) => ({
    name: `${label}, aged ${REFORM_YEAR - row.birthYear}`,
    published: published[index],
    ours: scale * (row[field] ?? NaN),
    digits: 1,
  }));
}

function systems(): LifetimeBurden[][] {
  return [PRESENT, reformPaying(730), reformPaying(1000)].map((system) => burdens(system));
}

export const pastBurdens: Section = {
  title: "Pension tables 6.3 to 6.5: one person's past payments, and shares of earnings",
  evidence: 'TUNED',
  reason: 'Myšičková prints no careers. Work from the age of 32 was inferred from these tables.',
  note: 'Payments are in thousands of euros, and ages are those reached in 2008. Past wages are interpolated between five years of annex 1 to SGB VI, and the past rate is that of 2006.',
  figures() {
    const [present, to730, to1000] = systems();
    return [
      column('Paid before 2008', [110.7, 92.5, 71.1, 44.9, 17.3], present, 'pastContributions'),
      column('Present system, percent', [19.5, 19.8, 20.4, 20.9, 21.5], present, 'shareOfEarnings'),
      column('Reform at 730, percent', [16, 15.6, 15, 14.7, 13.7], to730, 'shareOfEarnings'),
      column('Reform at 1,000, percent', [20, 19.3, 18.6, 18.1, 16.9], to1000, 'shareOfEarnings'),
    ].flat();
  },
};

export const futureBurdens: Section = {
  title: "Pension tables 6.3 to 6.5: one person's future payments, in thousands of euros",
  evidence: 'NOT_MET',
  reason:
    'Ours are higher in every row, most of all for the funded pillar, whose annuities Myšičková does not price.',
  note: 'The pillar earns 2% and tops the pension up to 730 or 1,000 euros. Ages are those reached in 2008.',
  figures() {
    const [present, to730, to1000] = systems();
    return [
      column('Present system, still to pay', [72.1, 104.1, 137.6, 172.2, 207.6], present, 'contributions'),
      column('Reform, still to pay', [30, 43.6, 59, 77, 97.6], to730, 'contributions'),
      column('Reform at 730, saved', [9.4, 18.4, 23.8, 30.8, 28.8], to730, 'fundedSaving'),
      column('Reform at 1,000, saved', [46.8, 55.1, 60.2, 66.4, 62.2], to1000, 'fundedSaving'),
    ].flat();
  },
};

export const monthlySavings: Section = {
  title: 'The monthly saving for a funded pension of 500 euros',
  evidence: 'NOT_MET',
  reason:
    "Ours is above Myšičková's footnote 7, at 2.5% interest. Her own table 6.3 implies 205 euros at the age of 40.",
  note: "Our annuities follow the birth year's mortality, as the mean of a man and a woman.",
  figures: () => column('Euros', [285, 145, 120], burdens(REFORM, [50, 40, 30]), 'monthlySaving'),
};

import type { IndicatorInput } from '../../src/engine/indicators/index.ts';
import { valueOf } from '../germany/built-in.ts';
import type { Figure, Section } from '../suite.ts';
import { billions, PRESENT, REFORM, SCENARIO } from './paper.ts';

/** Year, then the reform's pay-as-you-go cost and taxes, and the present system's cost, in billions. */
const TABLE_6_1 = [
  [2008, 100.51, 48.33, 148.84],
  [2010, 102.1, 49.13, 151.08],
  [2015, 95.55, 45.75, 140.28],
  [2020, 101.09, 46.55, 149.41],
  [2025, 109.23, 46.86, 162.13],
  [2030, 120.3, 43.3, 179.05],
  [2035, 132.57, 33.64, 196.0],
  [2040, 138.81, 22.6, 201.92],
  [2045, 134.36, 13.55, 194.01],
  [2050, 129.69, 6.71, 187.91],
  [2055, 125.8, 2.65, 182.75],
  [2060, 124.84, 0.77, 181.1],
  [2065, 122.47, 0.15, 178.37],
  [2070, 120.89, 0.02, 175.58],
];
const FIRST_MET_YEAR = 2020;

/** Year, then the cost from 2008 of the reform and of the present system, and the saving, in billions. */
const TABLE_6_2 = [
  [2010, 560, 620, 60],
  [2020, 2420, 2620, 200],
  [2030, 4380, 5000, 620],
  [2040, 6380, 7730, 1350],
  [2050, 8160, 10_430, 2270],
  [2060, 9730, 12_880, 3150],
  [2070, 11_230, 15_360, 4130],
];

const TAX_TOLERANCE_IN_BILLIONS = 4;

type Column = readonly [
  label: string,
  indicator: IndicatorInput,
  toleranceFor?: (published: number) => Figure['tolerance'],
];

function beside(table: number[][], digits: number, columns: readonly Column[]): Figure[] {
  return columns.flatMap(([label, indicator, toleranceFor], column) =>
    table.map(([year, ...published]) => ({
      name: `${label}, ${year}`,
      published: published[column],
      ours: billions(year, indicator),
      tolerance: toleranceFor?.(published[column]),
      digits,
    })),
  );
}

function yearly(rows: number[][]): Figure[] {
  const ofCosts = () => ({ relative: 0.05 });
  const ofTaxes = (published: number) =>
    published > TAX_TOLERANCE_IN_BILLIONS ? { absolute: TAX_TOLERANCE_IN_BILLIONS } : undefined;
  return beside(rows, 2, [
    ['Reform, pay-as-you-go', { kind: 'PENSION_COST', pension: REFORM }, ofCosts],
    ['Reform, taxes', { kind: 'TRANSITION_COST', pension: REFORM }, ofTaxes],
    ['Present system', { kind: 'PENSION_COST', pension: PRESENT }, ofCosts],
  ]);
}

export const yearlyCosts: Section = {
  title: 'Pension table 6.1 from 2020: yearly cost, in billions of euros',
  evidence: 'TUNED',
  reason:
    'The systems `de2008-reform` and `de2008-present` have the printed rules, but run on the central path of `de2004-stochastic`, which is tuned.',
  note: 'The tolerance of 4 billion for taxes is loose: it is 60% of the figure of 2050. From 2055 the published taxes are below 4 billion, so those four rows have no tolerance.',
  figures: () => yearly(TABLE_6_1.filter(([year]) => year >= FIRST_MET_YEAR)),
};

export const earlyCosts: Section = {
  title: 'Pension table 6.1 before 2020',
  evidence: 'NOT_MET',
  reason:
    "The taxes of 2010 and 2015, and the present system's cost of 2010, miss the tolerances that the later years meet.",
  figures: () => yearly(TABLE_6_1.filter(([year]) => year < FIRST_MET_YEAR)),
};

export const cumulativeCosts: Section = {
  title: 'Pension table 6.2: cost since 2008, in billions of euros',
  evidence: 'NOT_MET',
  reason:
    "The reform saves about a third of the published sum by 2070. Myšičková's totals leave about 40 billion a year for the funded pillar up to 2030. That is about 80 euros a month for each person aged 20 to 55, where her own footnote 7 asks 120 to 285.",
  note: 'As in her table, the present system here pays 1,000 euros to women too, and the reform includes what is paid into the pillar. She does not say who pays in; here it is everyone who will draw the funded pension, or in the last rows the employed 70% alone.',
  figures() {
    const [baselinePension, basis] = [{ ...PRESENT, monthlyPensionFemale: null }, 'CUMULATIVE'] as const;
    const employedSave = { ...REFORM, funded: REFORM.funded && { ...REFORM.funded, participationRate: 0.7 } };
    return [
      ...beside(TABLE_6_2, 0, [
        ['Reform', { kind: 'TOTAL_PENSION_COST', basis, pension: REFORM }],
        ['Present system', { kind: 'TOTAL_PENSION_COST', basis, pension: baselinePension }],
        ['Saving', { kind: 'PENSION_SAVING', basis, pension: REFORM, baselinePension }],
      ]).map((figure) => ({ ...figure, featured: figure.name === 'Saving, 2070' })),
      ...beside(TABLE_6_2, 0, [
        ['Reform, only the employed save', { kind: 'TOTAL_PENSION_COST', basis, pension: employedSave }],
      ]),
    ];
  },
};

/** For 2070, the middle of the printed interval, 13.9 to 15.8. */
const RATES_IN_PERCENT = { 2008: 8.5, 2041: 14.5, 2070: 14.85 };

function ratesIfEmployed(percent: number): Figure[] {
  const pension = { ...REFORM, employmentRate: percent / 100 };
  return Object.entries(RATES_IN_PERCENT).map(([year, published]) => {
    const rate = valueOf(SCENARIO, Number(year), { kind: 'CONTRIBUTION_RATE', pension });
    return { name: `Percent in ${year}`, published, ours: 100 * rate, digits: 2 };
  });
}

export const statedContributionRates: Section = {
  title: "The pension reform's contribution rate, with 70% employed",
  evidence: 'NOT_MET',
  reason: 'The printed rates do not follow from this, the stated employment rate.',
  note: 'For 2070 Myšičková gives 13.9 to 15.8%; the middle is shown.',
  figures: () => ratesIfEmployed(70),
};

export const fittedContributionRates: Section = {
  title: "The pension reform's contribution rate, with 80% employed",
  evidence: 'TUNED',
  reason: 'The 80% was chosen to fit the printed rates of 2008 and 2070.',
  figures: () => ratesIfEmployed(80),
};

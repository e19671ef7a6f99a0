// Recorded results are found by name, so add cases and never change one. Only the package's entry is used.
import { readFileSync } from 'node:fs';
import * as kohorte from '../../../dist/index.js';
import type { AssumptionChanges, Assumptions, IndicatorInput, PensionInput } from '../../../dist/index.js';
import { AGES, history, MOTHERS, ownRates, tables } from './invented.ts';
import { brief, columns, digest, each, full, regional, series } from './summaries.ts';

const { builtInAssumptions: builtIn, changeAssumptions: change, project } = kohorte;

export const CASES: Record<string, () => object> = {};

const germany = builtIn('de16-G2-L2-W2');
const canton = builtIn('demo-canton-reference');
const country = ownRates(
  history('POPULATION', 'DEATHS', 'EXPOSURE', 'FERTILITY_RATE', 'IMMIGRATION', 'EMIGRATION'),
);

const from = (year: number, value: number) => [{ year, value }];
const years = (fromYear: number, toYear: number) => ({ fromYear, toYear });
const both = <T>(male: T, female: T) => ({ male, female });
const ALL_YEARS = years(2001, 2020);

function addChanges(
  group: string,
  base: Assumptions,
  changes: Record<string, AssumptionChanges>,
  read: (projection: kohorte.Projection) => object = full,
) {
  for (const name in changes) CASES[`${group}: ${name}`] = () => read(project(change(base, changes[name])));
}

// Projections

for (const id of kohorte.builtInScenarioIds()) CASES[`built-in: ${id}`] = () => brief(project(builtIn(id)));

for (const id of ['de16-G2-L2-W2', 'de2004-stochastic', 'demo-canton-reference']) {
  CASES[`indicators: ${id}`] = () => {
    const projection = project(builtIn(id));
    const { male, female, total } = kohorte.pyramid(projection, 2040, { groupWidth: 10, openAge: 85 });
    return {
      ...full(projection),
      ...each(['BIRTHS', 'DEATHS', 'NET_MIGRATION', 'YOUTH_DEPENDENCY', 'TOTAL_DEPENDENCY'], (kind) =>
        series(projection, { kind, sex: 'FEMALE' }),
      ),
      oldMen: series(projection, { kind: 'POPULATION', sex: 'MALE', fromAge: 80, toAge: 94 }),
      yearsLeft: series(projection, { kind: 'LIFE_EXPECTANCY', sex: 'FEMALE', age: 65 }),
      dependency: series(projection, { kind: 'OLD_AGE_DEPENDENCY', workingAge: 18, retirementAge: 65.5 }),
      pyramid: { male, female, total },
      lifeTable: columns(kohorte.lifeTable(projection.rates(2040).mortality.MALE, 'MALE')),
    };
  };
}

const ADJUSTMENTS: kohorte.Adjustment[] = [
  { target: 'MORTALITY', factor: 1.3, fromYear: 2027, toYear: 2029, fromAge: 60 },
  { target: 'FERTILITY', factor: 1.1, fromYear: 2030, toAge: 29 },
  { target: 'IMMIGRATION', factor: 1.2, sex: 'MALE' },
  { target: 'EMIGRATION', factor: 0.9, toYear: 2035 },
];

const NATIONAL: Record<string, AssumptionChanges> = {
  unchanged: {},
  closed: { migration: null },
  adjustments: { adjustments: ADJUSTMENTS },
  'capped emigration': { adjustments: [{ target: 'EMIGRATION', factor: 200, fromAge: 70, toAge: 80 }] },
};
for (const method of ['DESTATIS', 'LESLIE'] as const)
  addChanges(method, change(germany, { method }), NATIONAL);

addChanges('Germany', germany, {
  'other years': { baseYear: 2021, endYear: 2100 },
  targets: {
    mortality: { lifeExpectancy: [{ year: 2050, male: 83, female: 86 }], improvementEndYear: 2060 },
    fertility: { totalFertilityRate: from(2030, 1.8), meanAge: from(2035, 33), maleShare: 0.52 },
    migration: { baseFlow: 600_000, net: [...from(2025, 400_000), ...from(2040, -50_000)] },
  },
  SWISS: { method: 'SWISS' },
});

addChanges('invented', country, {
  'own rates': {},
  'own rates from the past': { baseYear: 2010 },
  'pattern year': { fertility: { patternYear: 2012 } },
  'migration profile': { migration: { profile: { ...years(2010, 2020), excludeYears: [2015] } } },
  'net and base flow': { migration: { profile: years(2018, 2020), baseFlow: 3000, net: from(2021, 1500) } },
  trend: { mortality: { trend: { ...ALL_YEARS, excludeYears: [2003] } } },
  'refined trend': {
    mortality: {
      jumpOffYear: 2019,
      smoothJumpOff: true,
      trend: ALL_YEARS,
      combinedTrends: [years(2010, 2020)],
      trendSmoothing: 'P_SPLINE',
      commonTrendAfter: 2030,
      logisticTail: true,
    },
  },
  'target without a trend': { mortality: { lifeExpectancy: [{ year: 2040, male: 84, female: 88 }] } },
  'Lee-Carter mortality': { mortality: { leeCarter: ALL_YEARS } },
  'Lee-Carter mortality, Poisson': {
    mortality: { leeCarter: ALL_YEARS, leeCarterOptions: { estimator: 'POISSON', jumpOff: 'FITTED' } },
  },
  'Lee-Carter mortality, matching deaths': {
    mortality: { leeCarter: ALL_YEARS, leeCarterOptions: { estimator: 'SVD', match: 'DEATHS', maxAge: 90 } },
  },
  'Lee-Carter mortality, matching life expectancy': {
    mortality: {
      leeCarter: ALL_YEARS,
      leeCarterOptions: { estimator: 'SVD', match: 'LIFE_EXPECTANCY', jumpOff: 'OBSERVED' },
    },
  },
  'Lee-Carter fertility': { fertility: { leeCarter: ALL_YEARS } },
  'given parameters': {
    mortality: {
      leeCarterParameters: {
        year: 2020,
        a: both(
          AGES.map((age) => -9.5 + 0.087 * age),
          AGES.map((age) => -10 + 0.09 * age),
        ),
        b: both(
          AGES.map((age) => (150 - age) / 10_100),
          AGES.map(() => 1 / 101),
        ),
        k: both(-2, 1),
        drift: both(-1.5, -1.2),
      },
    },
    fertility: {
      leeCarterParameters: {
        year: 2020,
        firstAge: 15,
        a: MOTHERS.map((age) => 0.08 - Math.abs(age - 31) / 300),
        b: MOTHERS.map(() => 1 / 35),
        totalFertilityRate: 1.7,
        lastShock: 0.02,
      },
      uncertainty: { lowerBound: 0, upperBound: 4, longRunLevel: 1.9, phi: 0.9, theta: 0.2, sigma: 0.05 },
    },
  },
});

addChanges('no migration data', ownRates(history('POPULATION', 'DEATH_PROBABILITY', 'FERTILITY_RATE')), {
  residual: {},
  'residual profile': { migration: { profile: years(2015, 2020), net: from(2021, 900) } },
  'standard profile': { migration: { baseFlow: 2000, net: from(2021, 900) } },
});

CASES['life table that starts late'] = () => {
  const { tables: others } = history('POPULATION', 'FERTILITY_RATE');
  const data = { tables: [...others, ...tables('DEATH_PROBABILITY', [2020], 30)] };
  const projection = project({ ...ownRates(data), migration: null });
  return {
    ...brief(projection),
    atBirth: series(projection, { kind: 'LIFE_EXPECTANCY', sex: 'MALE' }),
    at30: series(projection, { kind: 'LIFE_EXPECTANCY', sex: 'MALE', age: 30 }),
  };
};

addChanges(
  'SWISS',
  canton,
  {
    unchanged: {},
    closed: { migration: null },
    net: { migration: { net: from(2025, 700) } },
    'held to the canton': { holdToCanton: true },
    'net, held to the canton': { holdToCanton: true, migration: { net: from(2025, -200) } },
    'no internal moves': { internalMoves: false, regionalHistory: years(2023, 2024) },
    'net intercantonal moves': { intercantonalMoves: 'NET' },
    'factors and keys': {
      regionalFactors: [{ region: 'Oldtown', kind: 'FERTILITY', value: 1.3 }],
      regionalKeys: [{ region: 'South', kind: 'INTERNATIONAL', nationality: 'FOREIGN', share: 0.6 }],
    },
    adjustments: {
      adjustments: [
        ...ADJUSTMENTS,
        { target: 'NATURALISATION', factor: 2 },
        { target: 'INTERCANTONAL_IMMIGRATION', factor: 0.8 },
        { target: 'INTERCANTONAL_EMIGRATION', factor: 1.1 },
      ],
    },
  },
  regional,
);
addChanges('canton', canton, { DESTATIS: { method: 'DESTATIS' }, LESLIE: { method: 'LESLIE' } });

CASES['SWISS: subpopulations'] = () => {
  const whole = project(canton);
  return {
    region: full(kohorte.subpopulation(whole, { region: 'North' })),
    nationality: full(kohorte.subpopulation(whole, { nationality: 'FOREIGN' })),
    both: series(whole, { kind: 'BIRTHS', region: 'Rural', level: 'areaType', nationality: 'NATIONAL' }),
  };
};

CASES['back-test'] = () => {
  const projection = project(change(canton, { baseYear: 2021, endYear: 2024 }));
  const { overall, byRegion } = kohorte.backtest(projection, canton.data, { groupWidth: 10, bySex: true });
  return { overall, firstRegion: byRegion[0].errors };
};

// Cohorts

for (const [name, assumptions, birthYear, fromAge] of [
  ['Germany', germany, 1990, 35],
  ['invented', change(country, { mortality: { trend: ALL_YEARS, logisticTail: true } }), 2005, 0],
] as const) {
  CASES[`cohort table: ${name}`] = () => {
    const basis = { ...assumptions, projection: project(assumptions) };
    return each(['MALE', 'FEMALE'], (sex) =>
      columns(kohorte.cohortLifeTable(basis, birthYear, sex, fromAge)),
    );
  };
}

// Pensions

const PLAIN: PensionInput = { monthlyPension: 1200, annualWage: 50_000 };
const FIXED: PensionInput = { ...PLAIN, fixedContributionRate: from(2025, 0.15) };

const SYSTEMS: Record<string, PensionInput> = {
  plain: PLAIN,
  detailed: {
    ...FIXED,
    monthlyPensionFemale: 1000,
    employmentRate: 0.75,
    employmentByAge: [{ sex: 'FEMALE', fromAge: 55, rate: 0.5 }],
    coverageRate: 0.9,
    coverageRateFemale: 0.85,
    workingAge: 18,
    retirementAgeByBirthYear: [...from(1955, 65), ...from(1970, 67.5)],
    adminCostRate: 0.02,
    wageGrowth: 0.015,
    indexation: 0.5,
    firstPensionIndexation: 1,
    subsidyRate: 0.2,
  },
  linked: { ...FIXED, lifeExpectancyLink: { share: 2 / 3, fromYear: 2031 }, annualSubsidy: from(2025, 5e10) },
  funded: {
    ...PLAIN,
    funded: {
      topUpTo: 1600,
      interestRate: 0.03,
      assetFeeRate: 0.005,
      startYear: 2028,
      participationRate: 0.8,
    },
  },
  transition: {
    ...PLAIN,
    transition: { startYear: 2028, monthlyClaim: 1500, bands: [{ fromAge: 45, cut: 0.1 }] },
  },
};

function pensionFigures(assumptions: Assumptions, pension: PensionInput) {
  const projection = project(assumptions);
  const read = (options: Partial<IndicatorInput>, ...kinds: kohorte.IndicatorKind[]) =>
    each(kinds, (kind) => series(projection, { kind, pension, ...options }));
  return {
    ...read({}, 'PENSIONERS', 'CONTRIBUTORS', 'RETIREMENT_AGE', 'CONTRIBUTION_RATE', 'PENSION_LEVEL'),
    ...read({}, 'MEAN_PENSION', 'MEAN_TOTAL_PENSION', 'WAGE_BILL', 'PENSION_COST', 'PENSION_CONTRIBUTIONS'),
    ...read({}, 'PENSION_SUBSIDY', 'TRANSITION_COST', 'PUBLIC_PENSION_COST', 'FUNDED_PENSION_COST'),
    ...read({ basis: 'PRESENT_VALUE', discountRate: 0.02 }, 'TOTAL_PENSION_COST'),
    ...(pension.fixedContributionRate &&
      read({}, 'PENSION_DEFICIT', 'AFFORDABLE_PENSION', 'AFFORDABLE_PENSION_LEVEL')),
    ...read(
      { baselinePension: { monthlyPension: 2000, annualWage: 50_000 } },
      'PENSION_SAVING',
      'PUBLIC_PENSION_SAVING',
      'RELATIVE_PENSION_SAVING',
    ),
    ...read(
      { birthYear: 2007, sex: 'FEMALE' },
      'MONTHLY_SAVING',
      'PERSONAL_CONTRIBUTIONS',
      'PERSONAL_FUNDED_SAVING',
      'LIFETIME_BURDEN',
      'LIFETIME_BURDEN_SHARE',
    ),
  };
}

for (const name in SYSTEMS) {
  CASES[`pension: ${name}`] = () => pensionFigures(change(germany, { endYear: 2080 }), SYSTEMS[name]);
}
const SYSTEMS_FILE = new URL('../../../data/pension-systems.json', import.meta.url);
for (const { id, definition } of JSON.parse(readFileSync(SYSTEMS_FILE, 'utf8'))) {
  CASES[`pension: ${id}`] = () => pensionFigures(builtIn('de2004-stochastic'), definition);
}

// Analyses

const POPULATION: IndicatorInput = { kind: 'POPULATION' };
const RATE: IndicatorInput = { kind: 'CONTRIBUTION_RATE', pension: PLAIN };

for (const [lever, indicator, target] of [
  ['NET_MIGRATION', POPULATION, 83e6],
  ['TOTAL_FERTILITY_RATE', POPULATION, 83e6],
  ['RETIREMENT_AGE', { kind: 'OLD_AGE_DEPENDENCY' }, 35],
] as const) {
  CASES[`solve: ${lever}`] = () => {
    const { value, achieved } = kohorte.solve(germany, { lever, indicator, year: 2050, target });
    return { value, achieved };
  };
}

CASES['attribute'] = () => {
  const other = change(builtIn('de16-G1-L3-W1'), { method: 'LESLIE', adjustments: ADJUSTMENTS });
  return kohorte.attribute(germany, other, { indicator: POPULATION, year: 2045 });
};

for (const [name, assumptions, indicator] of [
  ['pensions', germany, RATE],
  ['SWISS', canton, POPULATION],
] as const) {
  CASES[`sensitivity: ${name}`] = () => {
    const { baseline, effects } = kohorte.sensitivity(assumptions, { indicator, year: 2035 });
    return {
      baseline,
      ...Object.fromEntries(effects.map(({ assumption, down, up }) => [assumption, [down, up]])),
    };
  };
}

// Forecasts

/** The simulation sums these as it goes. */
const COMMON: Record<string, IndicatorInput> = {
  population: POPULATION,
  births: { kind: 'BIRTHS' },
  deaths: { kind: 'DEATHS' },
  fertility: { kind: 'TOTAL_FERTILITY_RATE' },
  lifeExpectancy: { kind: 'LIFE_EXPECTANCY', sex: 'MALE' },
  dependency: { kind: 'OLD_AGE_DEPENDENCY' },
};
/** These need whole paths. */
const UNCOMMON: Record<string, IndicatorInput> = {
  oldWomen: { kind: 'POPULATION', sex: 'FEMALE', fromAge: 80 },
  medianAge: { kind: 'MEDIAN_AGE' },
  netMigration: { kind: 'NET_MIGRATION' },
  yearsLeft: { kind: 'LIFE_EXPECTANCY', sex: 'FEMALE', age: 65 },
  contributionRate: RATE,
};

const FORECASTS: Record<string, () => Assumptions> = {
  'de16-stochastic': () => builtIn('de16-stochastic'),
  'de2004-stochastic': () => builtIn('de2004-stochastic'),
  'de16-stochastic, adjusted': () => change(builtIn('de16-stochastic'), { adjustments: ADJUSTMENTS }),
  'de2004-stochastic, adjusted': () => change(builtIn('de2004-stochastic'), { adjustments: ADJUSTMENTS }),
  fitted: () =>
    change(country, {
      mortality: { leeCarter: ALL_YEARS },
      fertility: { patternYear: 2020, uncertainty: { window: ALL_YEARS } },
      migration: { baseFlow: 3000, net: from(2021, 1500), uncertainty: { window: ALL_YEARS } },
    }),
};

for (const name in FORECASTS) {
  for (const [kind, indicators] of Object.entries({ common: COMMON, uncommon: UNCOMMON })) {
    CASES[`forecast: ${name}, ${kind} indicators`] = () => {
      const all = kohorte.simulate(FORECASTS[name](), { paths: 100, seed: 7 }, Object.values(indicators));
      const summaries = all.map((one) => ({
        mean: digest(one.mean().values),
        quantiles: [0.1, 0.5, 0.975].map((p) => digest(one.quantile(p).values)[2]),
        paths: one.samplePaths(3).map(({ values }) => digest(values)[2]),
      }));
      return Object.fromEntries(Object.keys(indicators).map((key, index) => [key, summaries[index]]));
    };
  }
}

// Results that release 0.1.0 got wrong. corrections.ts has the right ones.

const last = (assumptions: Assumptions, kind: kohorte.IndicatorKind) =>
  kohorte.chooseIndicator({ kind }).valueAt(project(assumptions), assumptions.endYear);

CASES['wrong: a lever in a blend'] = () => {
  const blend = { other: builtIn('de16-G2-L2-W3').migration!, weight: 0.5 };
  const blended = { ...germany, migration: { ...germany.migration!, blend } };
  const indicator = { kind: 'POPULATION' } as const;
  return {
    value: kohorte.solve(blended, { lever: 'NET_MIGRATION', indicator, year: 2070, target: 83e6 }).value,
  };
};

CASES['wrong: a named component'] = () => ({
  net: last(change(germany, { migration: { componentId: 'de16-W1' } }), 'NET_MIGRATION'),
});

CASES["wrong: Germany's base flow in a small country"] = () => {
  const moved = { ...germany, data: country.data, baseYear: 2020, endYear: 2021 };
  return { emigration: last(change(moved, { migration: { net: from(2021, 1500) } }), 'EMIGRATION') };
};

CASES['wrong: fertility that is clipped at zero'] = () => {
  const leeCarterParameters = {
    year: 2024,
    firstAge: 30,
    a: [0.1, 0.9],
    b: [0.5, 0.5],
    totalFertilityRate: 0.6,
  };
  return { total: last(change(germany, { fertility: { leeCarterParameters } }), 'TOTAL_FERTILITY_RATE') };
};

import {
  firstKnownAge,
  lifeExpectancy,
  MAX_FLOW,
  mean,
  type Range,
  type Sex,
  SEXES,
  sumAges,
  sumOverSexes,
  TOTAL_FERTILITY_RATES,
  totalOf,
  type Warning,
  warning,
  type YearRates,
  yearsFromTo,
} from '../core/index.ts';
import { type Adjustment, type AdjustmentTarget, isMigration } from '../methods/index.ts';
import { type Flow, type Projection, totalPopulation } from '../population/index.ts';
import type { Assumptions } from './assumptions.ts';

/** Growth and migration are judged over this many years, because a single one can hold a war or a census. */
const SPAN_YEARS = 10;

const VERY_OLD = 90;

interface Limit extends Range {
  /** Such as "life expectancy". */
  readonly label: string;
  /** Set if every year is judged, and not only the last of each span. */
  readonly isYearly?: boolean;
  /** NaN where it is undefined. */
  readonly valueIn: (projection: Projection, year: number) => number;
}

/** Our choice: wider than nearly all that countries have shown since 1950, in the UN's World Population Prospects. */
const LIMITS = {
  GROWTH: {
    label: 'yearly growth in per cent',
    min: -5,
    max: 5,
    valueIn(projection, year) {
      const from = spanStart(projection, year);
      return (
        100 *
        ((totalPopulation(projection, year) / totalPopulation(projection, from)) ** (1 / (year - from)) - 1)
      );
    },
  },
  NET_MIGRATION: {
    label: 'yearly net migration in per cent of the population',
    min: -3,
    max: 3,
    valueIn: (projection, year) =>
      meanFlow(projection, 'immigration', year) - meanFlow(projection, 'emigration', year),
  },
  EMIGRATION: {
    label: 'yearly emigration in per cent of the population',
    min: 0,
    max: 25,
    valueIn: (projection, year) => meanFlow(projection, 'emigration', year),
  },
  DEATHS: {
    label: 'the number of deaths in per cent of the population',
    min: 0.05,
    max: 10,
    isYearly: true,
    valueIn: (projection, year) =>
      (100 * sumOverSexes(null, (sex) => projection.flow('deaths', year, sex))) /
      totalPopulation(projection, year - 1),
  },
  TOTAL_FERTILITY_RATE: {
    label: 'the total fertility rate',
    min: 0.5,
    max: 9,
    isYearly: true,
    valueIn: (projection, year) => sumAges(projection.rates(year).fertility.rates),
  },
  LIFE_EXPECTANCY: {
    label: 'life expectancy',
    min: 20,
    max: 105,
    isYearly: true,
    valueIn: (projection, year) => mean(SEXES.map((sex) => lifeExpectancyIn(projection, year, sex))),
  },
  SEX_RATIO: {
    label: "the number of men per woman, as a multiple of the base year's,",
    min: 2 / 3,
    max: 3 / 2,
    valueIn: (projection, year) =>
      menPerWoman(projection, year) / menPerWoman(projection, projection.baseYear),
  },
} satisfies Record<string, Limit>;

/** What the results show to be doubtful, whatever caused it. */
export function resultWarnings(projection: Projection, { adjustments }: Assumptions): Warning[] {
  if (projection.endYear === projection.baseYear) return [];
  return [
    ...implausible(projection),
    ...menOutliveWomen(projection),
    ...adjustedBeyondLimits(projection, adjustments),
    ...adjustedToCertainDeath(projection, adjustments),
  ];
}

/** Those of them that one component's rates show by themselves. */
export function rateWarnings(projection: Projection, field: 'mortality' | 'fertility'): Warning[] {
  const { LIFE_EXPECTANCY, TOTAL_FERTILITY_RATE } = LIMITS;
  return field === 'mortality'
    ? [...implausible(projection, { LIFE_EXPECTANCY }), ...menOutliveWomen(projection)]
    : implausible(projection, { TOTAL_FERTILITY_RATE });
}

function implausible(projection: Projection, limits: Record<string, Limit> = LIMITS): Warning[] {
  const { baseYear, endYear } = projection;
  const years = yearsFromTo(baseYear + 1, endYear);
  const spanEnds = years.filter((year) => (year - baseYear) % SPAN_YEARS === 0 || year === endYear);
  const findings = Object.entries(limits).flatMap(([measure, { label, min, max, isYearly, valueIn }]) => {
    const outside = (isYearly ? years : spanEnds)
      .map((year) => ({ year, value: valueIn(projection, year) }))
      .find(({ value }) => Number.isFinite(value) && (value < min || value > max));
    return outside ? [{ measure, label, min, max, ...outside }] : [];
  });
  if (findings.length === 0) return [];
  const shown = (value: number): number => Number(value.toPrecision(3));
  const sentences = findings.map(
    ({ label, value, year, min, max }) =>
      `by ${year} ${label} is ${shown(value)} (plausible: ${shown(min)} to ${shown(max)})`,
  );
  const message = `This projection is implausible: ${sentences.join('; ')}. Check the units, and what it inherits.`;
  return [
    warning('IMPLAUSIBLE_PROJECTION', message, {
      findings: findings.map(({ label, ...finding }) => finding),
    }),
  ];
}

/** Warns only where the projection itself puts men ahead, or further ahead than in the base year. */
function menOutliveWomen(projection: Projection): Warning[] {
  const lead = (year: number): number =>
    lifeExpectancyIn(projection, year, 'MALE') - lifeExpectancyIn(projection, year, 'FEMALE');
  const { baseYear, endYear } = projection;
  if (!(lead(endYear) > Math.max(0, lead(baseYear)))) return [];
  const year = yearsFromTo(baseYear, endYear).find((each) => lead(each) > 0) ?? endYear;
  const message = `From ${year} on men outlive women, by ${Number(lead(endYear).toPrecision(2))} years in ${endYear}. Each sex follows its own trend; automatic and liLee keep them together, and lifeExpectancy can set targets for a trend.`;
  return [warning('MEN_OUTLIVE_WOMEN', message, { year, endYear, lead: lead(endYear) })];
}

/** Factors are checked one by one, so only the rates show what they come to. */
function adjustedBeyondLimits(projection: Projection, adjustments: readonly Adjustment[]): Warning[] {
  const limits: Partial<Record<AdjustmentTarget, { max: number; valueOf: (rates: YearRates) => number }>> = {
    FERTILITY: { max: TOTAL_FERTILITY_RATES.max, valueOf: ({ fertility }) => sumAges(fertility.rates) },
    IMMIGRATION: { max: MAX_FLOW, valueOf: ({ migration }) => totalOf(migration.immigration) },
    EMIGRATION: { max: MAX_FLOW, valueOf: ({ migration }) => totalOf(migration.emigration) },
  };
  const raised = new Set(adjustments.flatMap(({ target, factor }) => (factor > 1 ? target : [])));
  const years = yearsFromTo(projection.baseYear + 1, projection.endYear);
  return [...raised].flatMap((target) => {
    // A divided projection would take every step again for its flows. `implausible` sees such flows anyway.
    const limit = projection.part && isMigration(target) ? undefined : limits[target];
    const year = limit && years.find((each) => limit.valueOf(projection.rates(each)) > limit.max);
    if (!limit || year === undefined) return [];
    const value = limit.valueOf(projection.rates(year));
    const message = `The adjustments raise ${target} to ${Number(value.toPrecision(4))} in ${year}, but at most ${limit.max} can be given directly. A factor of 1.1 is a rise of 10%.`;
    return [warning('ADJUSTMENT_BEYOND_LIMIT', message, { target, year, value, limit: limit.max })];
  });
}

/** A probability that would pass 1 is capped. Among the very old even a modest factor does that. */
function adjustedToCertainDeath(projection: Projection, adjustments: readonly Adjustment[]): Warning[] {
  if (!adjustments.some(({ target, factor }) => target === 'MORTALITY' && factor > 1)) return [];
  for (const year of yearsFromTo(projection.baseYear + 1, projection.endYear)) {
    const { MALE, FEMALE } = projection.rates(year).mortality;
    const age = MALE.findIndex((q, at) => Math.max(q, FEMALE[at]) === 1);
    if (age >= VERY_OLD) continue;
    const message = `The adjustments make death certain at age ${age} in ${year}. A factor of 1.1 is a rise of 10%.`;
    return [
      warning('ADJUSTMENT_BEYOND_LIMIT', message, { target: 'MORTALITY', year, age, value: 1, limit: 1 }),
    ];
  }
  return [];
}

function spanStart({ baseYear }: Projection, year: number): number {
  return Math.max(baseYear, year - SPAN_YEARS);
}

/** In per cent of the population at the start of the span that ends in `year`. */
function meanFlow(projection: Projection, flow: Flow, year: number): number {
  const from = spanStart(projection, year);
  const persons = yearsFromTo(from + 1, year).map((each) =>
    sumOverSexes(null, (sex) => projection.flow(flow, each, sex)),
  );
  return (100 * mean(persons)) / totalPopulation(projection, from);
}

function lifeExpectancyIn(projection: Projection, year: number, sex: Sex): number {
  return firstKnownAge(projection, sex) > 0
    ? NaN
    : lifeExpectancy(projection.rates(year).mortality[sex], sex);
}

function menPerWoman(projection: Projection, year: number): number {
  const { MALE, FEMALE } = projection.population(year);
  return sumAges(MALE) / sumAges(FEMALE);
}

import { describeYears, type Range, type WarningCode } from '../../engine/core/index.ts';
import { type AgeTable, boundsOf, type Measure, widthsOf } from '../../engine/data/index.ts';
import { groupBy } from '../common/group-by.ts';
import type { Notes } from '../common/notes.ts';
import { OBSERVED_FERTILITY } from './units.ts';

/** A figure that every real table keeps within a range. It is undefined where a table does not reach far enough to tell. */
interface Check {
  readonly code: WarningCode;
  readonly measures: readonly Measure[];
  readonly figureOf: (table: AgeTable, ofYear: readonly AgeTable[]) => number | undefined;
  readonly range: Range;
  readonly name: string;
  readonly advice: string;
}

const MORTALITY: readonly Measure[] = ['DEATH_PROBABILITY', 'DEATH_RATE'];
const END_OF_LIFE = 120;
/** Among fewer people, chance alone can give any ratio. */
const MANY_PEOPLE = 5000;

const CHECKS: readonly Check[] = [
  {
    code: 'LIFE_EXPECTANCY_IMPLAUSIBLE',
    measures: MORTALITY,
    figureOf: lifeExpectancyOf,
    // From years of famine to above the UN's highest for 2100.
    range: { min: 15, max: 100 },
    name: 'life expectancy at birth',
    advice: 'Check the unit and the measure',
  },
  {
    code: 'FERTILITY_IMPLAUSIBLE',
    measures: ['FERTILITY_RATE'],
    figureOf: (table) => (covers(table, 20, 39) ? sumWithin(table, 0, Infinity, true) : undefined),
    range: OBSERVED_FERTILITY,
    name: 'total fertility rate',
    advice: 'Check the unit, and that the rates are per woman and year',
  },
  {
    code: 'FERTILITY_IMPLAUSIBLE',
    measures: ['FERTILITY_RATE', 'BIRTHS'],
    figureOf: (table) =>
      table.ages.length > 2
        ? (100 * (sumWithin(table, 1, 9) + sumWithin(table, 60, Infinity))) / sumWithin(table)
        : undefined,
    range: { min: 0, max: 5 },
    name: 'percentage of mothers under 10 or over 59',
    advice: 'Check that the ages are those of the mothers, and no codes',
  },
  {
    code: 'COUNTS_IMPLAUSIBLE',
    measures: ['POPULATION'],
    figureOf: boysPerGirl,
    // Sex selection has not raised it above 1.25.
    range: { min: 0.75, max: 1.35 },
    name: 'number of boys per girl',
    advice: 'Check that no total was read as a sex',
  },
  {
    code: 'COUNTS_IMPLAUSIBLE',
    measures: ['POPULATION'],
    // Shares add up to 1 or to 100, and what is left of thousands to little more.
    figureOf: (table) =>
      table.values.some((value) => value % 1 > 0) && covers(table, 0, 64) ? sumWithin(table) : undefined,
    range: { min: 110, max: 1e10 },
    name: 'number of people',
    advice: 'Check that the figures are no shares, and give unit if they are thousands',
  },
  {
    code: 'AGES_INCOMPLETE',
    measures: [...MORTALITY, 'DEATHS', 'EXPOSURE'],
    figureOf: ({ ages, values }) => ages[values.findIndex((value) => !Number.isNaN(value))],
    range: { min: 0, max: 0 },
    name: 'first age',
    advice: 'A projection needs all ages',
  },
];

/** Sweden's tables begin in 1751, and projections by age rarely pass 2150. */
const PLAUSIBLE_YEARS: Range = { min: 1750, max: 2150 };

/** Warns of what demography does not allow. A year is judged by its middle table, because small zones can be odd. */
export function checkPlausible(tables: readonly AgeTable[], notes: Notes, source = ''): void {
  const byYear = groupBy(tables, ({ measure, year }) => `${measure} ${year}`);
  for (const { code, measures, figureOf, range, name, advice } of CHECKS) {
    const faults = byYear.flatMap((ofYear) =>
      groupBy(measures.includes(ofYear[0].measure) ? ofYear : [], ({ sex }) => sex).flatMap((ofSex) => {
        const figures = ofSex
          .map((table) => figureOf(table, ofYear) ?? NaN)
          .filter((figure) => !Number.isNaN(figure));
        const figure = figures.sort((a, b) => a - b)[figures.length >> 1];
        return figure < range.min || figure > range.max
          ? { ...ofSex[0], figure: Number(figure.toPrecision(3)) }
          : [];
      }),
    );
    for (const { measure, sex, year, figure } of faults) {
      const item = {
        text: `${figure} in ${measure} for ${sex} in ${year}`,
        measure,
        sex,
        year,
        value: figure,
      };
      notes.addCase(code, `The ${name}${source} is not plausible. ${advice}. It is`, item, { ...range });
    }
  }
  const years = [...new Set(tables.map(({ year }) => year))].filter(
    (year) => year < PLAUSIBLE_YEARS.min || year > PLAUSIBLE_YEARS.max,
  );
  if (years.length > 0 && !source)
    notes.add(
      'YEARS_IMPLAUSIBLE',
      `It has figures for ${describeYears(years.sort((a, b) => a - b))}. Check that no figures or codes were taken for years`,
      { years },
    );
}

function covers(table: AgeTable, from: number, to: number): boolean {
  const bounds = boundsOf(table);
  const isKnown = table.values.every(
    (value, index) => !Number.isNaN(value) || bounds[index] > to || bounds[index + 1] <= from,
  );
  return table.ages[0] <= from && bounds[bounds.length - 1] > to && isKnown;
}

/** Over the groups that lie within these ages. A rate counts once for each year of its group. */
function sumWithin(table: AgeTable, from = 0, to = Infinity, isRate = false): number {
  const bounds = boundsOf(table);
  const widths = isRate ? widthsOf(table) : undefined;
  return table.values.reduce((sum, value, index) => {
    const width = widths?.[index] ?? 1;
    return bounds[index] >= from && bounds[index + 1] <= to + 1 ? sum + (value || 0) * width : sum;
  }, 0);
}

/** With an even force of mortality within each group, which is close enough and quick. */
function lifeExpectancyOf(table: AgeTable): number | undefined {
  const OLD_AGE = 80;
  const { ages, values, measure } = table;
  if (ages[0] > 0 || !covers(table, 0, OLD_AGE - 1) || (ages.at(-1) as number) < 65) return undefined;
  const bounds = boundsOf(table);
  let [alive, years, force] = [1, 0, 0];
  for (let index = 0; index < ages.length && ages[index] < END_OF_LIFE; index++) {
    const width = Math.min(bounds[index + 1], END_OF_LIFE) - ages[index];
    const own =
      measure === 'DEATH_RATE' ? values[index] : -Math.log1p(-Math.min(values[index], 0.9999)) / width;
    force = ages[index] >= OLD_AGE && !(own > 0) ? force : own;
    const span = index === ages.length - 1 ? END_OF_LIFE - ages[index] : width;
    years += alive * (force > 0 ? -Math.expm1(-force * span) / force : span);
    alive *= Math.exp(-force * span);
  }
  return years;
}

function boysPerGirl(table: AgeTable, ofYear: readonly AgeTable[]): number | undefined {
  const CHILDHOOD = 19;
  if (table.sex !== 'MALE' || table !== ofYear.find(({ sex }) => sex === 'MALE')) return undefined;
  const girls = ofYear.find(
    ({ sex, region, nationality }) =>
      sex === 'FEMALE' && region === table.region && nationality === table.nationality,
  );
  const [boyCount, girlCount] = [table, girls].map((one) =>
    one && covers(one, 0, CHILDHOOD) ? sumWithin(one, 0, CHILDHOOD) : NaN,
  );
  return boyCount + girlCount >= MANY_PEOPLE ? boyCount / girlCount : undefined;
}

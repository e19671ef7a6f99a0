import type { Unit } from '../../engine/indicators/index.ts';
import { alignedRows, rounded } from '../common/text-table.ts';
import type { Forecast, Line, Measure, Run } from './send-forecast.ts';

const VARIANTS = ['low', 'medium', 'high', 'published'] as const;
const SAVED = ['low', 'medium', 'high', 'stochastic', 'published'] as const;

const MEASURES: readonly (readonly [Measure, string, Unit])[] = [
  ['population', 'Population', 'PERSONS'],
  ['totalFertilityRate', 'Children per woman', 'BIRTHS_PER_WOMAN'],
  ['maleLifeExpectancy', 'Life expectancy, men', 'YEARS'],
  ['femaleLifeExpectancy', 'Life expectancy, women', 'YEARS'],
];

export function describeForecast(forecast: Forecast): string {
  const { baseYear, endYear, projection } = forecast.medium;
  const columns = VARIANTS.flatMap((name) => {
    const variant = forecast[name];
    return variant ? { name, lines: variant.projection, year: Math.min(endYear, variant.endYear) } : [];
  });
  const table = alignedRows([
    ['', `${baseYear}`, ...columns.map(({ name, year }) => `${year} ${name}`)],
    ...MEASURES.map(([measure, label, unit]) => [
      label,
      rounded(projection[measure].values[0], unit),
      ...columns.map(({ lines: { [measure]: line }, year }) =>
        rounded(line.values[line.years.indexOf(year)], unit),
      ),
    ]),
  ]);
  return [
    ...table,
    '',
    'Low and high are variants, in which fertility, life expectancy and migration are all low or all high.',
    describeRun(forecast.run, endYear),
    '',
    ...SAVED.flatMap((variant) => forecast[variant] ?? []).map(
      ({ name, id }) => `Stored the scenario ${JSON.stringify(name)} with the id ${id}`,
    ),
    `While the server runs, explore them at ${forecast.explorer}`,
  ].join('\n');
}

function describeRun(run: Run | null, endYear: number): string {
  if (!run) return 'For an interval, simulate the stochastic scenario.';
  const { id, status, error, endedAt, forecast } = run;
  if (!endedAt)
    return `The run ${id} is still ${status}, and goes on when a worker is free. The explorer will then show the intervals.`;
  if (!forecast) return `The run ${id} has ended as ${status}. ${error ?? ''}`.trim();
  const { lower, median, upper } = forecast.population;
  const [from, middle, to] = [lower, median, upper].map((line) => lastOf(line, 'PERSONS'));
  return `The 80% interval of the population in ${endYear} is ${from} to ${to}, with a median of ${middle} (${rounded(forecast.paths, 'PERSONS')} paths).`;
}

function lastOf({ values }: Line, unit: Unit): string {
  return rounded(values.at(-1) ?? null, unit);
}

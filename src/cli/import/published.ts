import { basename } from 'node:path';
import type { Measure } from '../../engine/data/index.ts';
import type { FileReport } from '../../import/report.ts';
import type { ForecastOptions } from '../forecast/options.ts';

/** The last year that each revision of the UN estimates. What follows in the same files is its projection. */
const LAST_ESTIMATES: Partial<Record<string, number>> = { 2019: 2020, 2022: 2021, 2024: 2023 };
/** The UN's R packages keep projected populations in files of their own. */
const PROJECTED = /^pop[MF]proj/;

export function endOfRevision(files: readonly { readonly name: string }[]): number | undefined {
  return LAST_ESTIMATES[
    files.map(({ name }) => /^WPP(\d{4})/i.exec(basename(name))?.[1]).find(Boolean) ?? ''
  ];
}

/** What the UN's files settle where the options do not: the base year, and that its own projection is saved too. */
export function withUnDefaults<Options extends ForecastOptions>(
  options: Options,
  files: readonly FileReport[],
): Options {
  const estimates = files.filter(({ name }) => !PROJECTED.test(basename(name)));
  const end = endOfRevision(files) ?? (estimates.length < files.length ? Infinity : undefined);
  if (end === undefined) return options;
  const estimated = yearsOf(estimates, ['POPULATION']).filter((year) => year <= end);
  const baseYear = options.baseYear ?? (estimated.length > 0 ? Math.max(...estimated) : undefined);
  const goesOn = (...measures: Measure[]): boolean =>
    yearsOf(files, measures).some((year) => year > (baseYear ?? Infinity));
  const holdsProjection =
    goesOn('POPULATION') && goesOn('DEATH_RATE', 'DEATH_PROBABILITY') && goesOn('FERTILITY_RATE');
  return { ...options, baseYear, published: options.published ?? (holdsProjection || undefined) };
}

function yearsOf(files: readonly FileReport[], wanted: readonly Measure[]): number[] {
  return files.flatMap(({ measures }) =>
    measures.flatMap(({ measure, years }) => (wanted.includes(measure) ? years : [])),
  );
}

import { describeYears } from '../../engine/core/index.ts';
import type { FileReport, MeasureReport } from '../../import/report.ts';
import { describePreviews } from './describe-previews.ts';
import type { Outcome } from './send-import.ts';

export function describeImport({ dataset, files, previews }: Outcome): string {
  const end = dataset
    ? `Stored the dataset ${JSON.stringify(dataset.name)} with the id ${dataset.id}`
    : 'Dry run: nothing was stored.';
  return [...(dataset ? [] : [describePreviews(previews)]), ...files.flatMap(describeFile), end].join('\n');
}

function describeFile({
  name,
  format,
  measures,
  totalsChecked,
  levels,
  triangleCount,
  yearsOfMoves,
}: FileReport): string[] {
  const lines = [
    ...measures.map(describeMeasure),
    levels.length > 0 && `a zone table with the levels ${levels.join(', ')}`,
    triangleCount > 0 && `${number(triangleCount)} rows of counts by triangle`,
    yearsOfMoves.length > 0 && `moves by origin and destination in ${describeYears(yearsOfMoves)}`,
    totalsChecked > 0 && `${number(totalsChecked)} totals agree with their parts`,
  ];
  return [`${name} (${format})`, ...lines.flatMap((line) => (line ? `  ${line}` : []))];
}

function describeMeasure(report: MeasureReport): string {
  const { measure, years, sexes, nationalities, regions, unit, stockDate, missingCells, totals } = report;
  const latest = totals.filter(({ year }) => year === totals.at(-1)?.year);
  const total = latest.reduce((sum, { value }) => sum + value, 0);
  const parts = [
    `ages ${report.fromAge}-${report.toAge}${report.lastIsOpen ? '+' : ''}${report.hasAgeGroups ? ' in groups' : ''}`,
    sexes.join(' and '),
    nationalities.join(' and '),
    regions.length > 1 ? `${number(regions.length)} regions` : regions[0],
    unit !== 'ONE' && `read as ${unit}`,
    stockDate && `counted at ${stockDate}`,
    missingCells > 0 && `${number(missingCells)} missing`,
    latest.length > 0 && `total ${number(total)} in ${latest[0].year}`,
  ];
  return `${measure} ${describeYears(years)}: ${parts.filter(Boolean).join('; ')}`;
}

function number(value: number): string {
  return value.toLocaleString('en', { maximumFractionDigits: Math.abs(value) < 100 ? 2 : 0 });
}

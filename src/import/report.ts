import { type Sex, SEXES } from '../engine/core/index.ts';
import {
  findTable,
  type Measure,
  type Nationality,
  type ObservedData,
  widthsOf,
} from '../engine/data/index.ts';
import type { AgeDefinition, ColumnRole, DecimalMark, FileUnit, StockDate } from './common/file-input.ts';
import { groupBy } from './common/group-by.ts';
import { type FileFormat, headingOf } from './layout/frame.ts';
import { roleOf } from './preview.ts';
import type { FileContents } from './read-file.ts';
import type { ReadTable } from './tables/to-tables.ts';

/** What was understood of one file. The served schema describes each field. */
export interface FileReport {
  readonly name: string;
  readonly format: FileFormat;
  readonly sheets: readonly string[];
  readonly decimalMark: DecimalMark | null;
  readonly columns: readonly { readonly name: string; readonly role: ColumnRole }[];
  readonly measures: readonly MeasureReport[];
  readonly totalsChecked: number;
  readonly levels: readonly string[];
  readonly triangleCount: number;
  readonly yearsOfMoves: readonly number[];
}

export interface MeasureReport {
  readonly measure: Measure;
  readonly unit: FileUnit;
  readonly years: readonly number[];
  readonly sexes: readonly Sex[];
  readonly nationalities: readonly Nationality[];
  readonly regions: readonly string[];
  readonly fromAge: number;
  readonly toAge: number;
  readonly lastIsOpen: boolean;
  readonly hasAgeGroups: boolean;
  readonly stockDate: StockDate | null;
  readonly ageDefinition: AgeDefinition;
  readonly missingCells: number;
  readonly totals: readonly { readonly year: number; readonly sex: Sex; readonly value: number }[];
}

const BY_AGE_AT_DEATH: readonly Measure[] = [
  'DEATH_PROBABILITY',
  'DEATH_RATE',
  'DEATHS',
  'EXPOSURE',
  'POPULATION',
];

export function reportOn({ name, format, sheets: contents, tables, hierarchy }: FileContents): FileReport {
  const columns = contents
    .flatMap(({ understood }) => understood.flatMap(({ roles }) => roles))
    .map((role) => ({ name: headingOf(role.column), role: roleOf(role) }));
  const kindOf = ({ identity, table }: ReadTable): string =>
    [table.measure, identity.unit ?? 'ONE', identity.stockDate, ageDefinitionOf(table)].join();
  return {
    name,
    format: format as FileFormat,
    sheets: contents.flatMap((sheet) => sheet.name ?? []),
    decimalMark: contents.find(({ decimalMark }) => decimalMark)?.decimalMark ?? null,
    columns: groupBy(columns, ({ name, role }) => `${role} ${name}`).map(([first]) => first),
    measures: groupBy(tables, kindOf).map(reportOnMeasure),
    totalsChecked: contents.reduce((sum, { totalsChecked }) => sum + totalsChecked, 0),
    levels: hierarchy?.levels ?? [],
    triangleCount: contents.reduce((sum, { triangles }) => sum + triangles.length, 0),
    yearsOfMoves: contents.flatMap(({ moves }) => moves.map(({ year }) => year)),
  };
}

function ageDefinitionOf({ measure, byAgeReached, byCompletedAge }: ReadTable['table']): AgeDefinition {
  return byCompletedAge || (BY_AGE_AT_DEATH.includes(measure) && !byAgeReached) ? 'COMPLETED' : 'REACHED';
}

function reportOnMeasure(read: readonly ReadTable[]): MeasureReport {
  const tables = read.map(({ table }) => table);
  const { measure } = tables[0];
  const { unit = 'ONE', stockDate = null, isRate } = read[0].identity;
  const distinct = <T>(items: readonly (T | undefined)[]): T[] =>
    [...new Set(items)].filter((item) => item !== undefined);
  const years = distinct(tables.map(({ year }) => year)).sort((a, b) => a - b);
  const sexes = SEXES.filter((sex) => tables.some((table) => table.sex === sex));
  const hasTotals = !isRate || measure === 'FERTILITY_RATE';
  return {
    measure,
    unit,
    years,
    sexes,
    nationalities: distinct(tables.map(({ nationality }) => nationality)),
    regions: distinct(tables.map(({ region }) => region)),
    fromAge: tables.reduce((lowest, { ages }) => Math.min(lowest, ages[0]), Infinity),
    toAge: tables.reduce(
      (highest, { ages, lastAge }) => Math.max(highest, lastAge ?? ages[ages.length - 1]),
      0,
    ),
    lastIsOpen: tables.some(({ lastIsOpen }) => lastIsOpen),
    hasAgeGroups: tables.some(({ ages }) => ages[ages.length - 1] - ages[0] >= ages.length),
    stockDate,
    ageDefinition: ageDefinitionOf(tables[0]),
    missingCells: tables.reduce((sum, { values }) => sum + values.filter(Number.isNaN).length, 0),
    totals: hasTotals ? totalsOf({ tables }, measure, years) : [],
  };
}

/** Persons, or the total fertility rate. */
function totalsOf(data: ObservedData, measure: Measure, years: readonly number[]): MeasureReport['totals'] {
  return years.flatMap((year) =>
    SEXES.flatMap((sex) => {
      const table = findTable(data, measure, year, sex);
      if (!table) return [];
      const widths = measure === 'FERTILITY_RATE' ? widthsOf(table) : undefined;
      const value = table.values.reduce(
        (sum, figure, index) => sum + (figure || 0) * (widths?.[index] ?? 1),
        0,
      );
      return { year, sex, value: Number(value.toPrecision(12)) };
    }),
  );
}

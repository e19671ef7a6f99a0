import { z } from 'zod';
import { SEXES, YEARS } from '../../../engine/core/index.ts';
import { type AgeTable, NATIONALITIES, type ObservedData } from '../../../engine/data/index.ts';
import {
  HIGHEST_AGE,
  LARGEST_FIGURE,
  MAX_LEVELS,
  MAX_PAIRS,
  MAX_TABLES,
} from '../../../import/common/file-limits.ts';
import { listOf, text } from './shapes.ts';

const year = z.int().min(YEARS.min).max(YEARS.max);
const age = z.int().min(0).max(HIGHEST_AGE);
const figure = z.number().min(-LARGEST_FIGURE).max(LARGEST_FIGURE);
const count = figure.min(0);
const byAge = <Item>(item: z.ZodType<Item>): z.ZodType<readonly Item[]> => listOf(item, HIGHEST_AGE + 1);

/** A field that tables gain must be added here, or this does not compile. */
const TABLE_FIELDS = {
  measure: z.string(),
  year,
  period: z.strictObject({ fromYear: year, toYear: year }).optional(),
  sex: z.enum(SEXES),
  region: text.optional(),
  nationality: z.enum(NATIONALITIES).optional(),
  ages: byAge(age),
  values: byAge(figure.nullable()),
  lastIsOpen: z.boolean(),
  lastAge: age.optional(),
  openGroupShape: byAge(count)
    .refine((shape) => shape[0] > 0, 'Expected people at the first age')
    .optional(),
  byAgeReached: z.boolean().optional(),
  byCompletedAge: z.boolean().optional(),
  midYear: z.boolean().optional(),
  formerTerritory: byAge(count.nullable()).optional(),
} satisfies Record<keyof AgeTable, z.ZodType>;

const TABLE = z
  .strictObject(TABLE_FIELDS)
  .refine(({ ages }) => ages.length > 0 && ages.every((next, at) => at === 0 || next > ages[at - 1]), {
    path: ['ages'],
    error: 'Expected rising ages',
  })
  .refine(({ ages, values }) => values.length === ages.length, {
    path: ['values'],
    error: 'Expected one value for each age',
  })
  .refine(
    ({ measure, values }) => measure.endsWith('NET_MIGRATION') || values.every((value) => (value ?? 0) >= 0),
    {
      path: ['values'],
      error: 'Only net migration can be negative',
    },
  );

const TRIANGLES = z.strictObject({
  birthYear: year,
  age,
  sex: z.enum(SEXES),
  population: count,
  deathsBefore: count,
  deathsAfter: count,
  netMigrationBefore: figure,
  netMigrationAfter: figure,
});

const ZONE = z.strictObject({ name: text, regions: listOf(text, MAX_LEVELS) });

const HIERARCHY = z
  .strictObject({ levels: listOf(text, MAX_LEVELS), zones: listOf(ZONE, MAX_TABLES) })
  .refine(
    ({ levels, zones }) => zones.every(({ regions }) => regions.length === levels.length),
    'Expected each zone to have one region for each level',
  );

const pairs = listOf(count, MAX_PAIRS).optional();

const MOVES = z
  .strictObject({
    year,
    period: TABLE_FIELDS.period,
    places: listOf(text, MAX_PAIRS),
    male: pairs,
    female: pairs,
    total: pairs,
  })
  .refine(
    ({ places, male, female, total }) =>
      (total ? [total] : [male, female]).every((own) => own?.length === places.length ** 2),
    'Expected a figure for each pair of places, of both sexes or of their total',
  );

export const DATA = z.strictObject({
  tables: listOf(TABLE, MAX_TABLES),
  territory: text.optional(),
  lastObservedYear: year.optional(),
  hierarchy: HIERARCHY.optional(),
  triangles: listOf(TRIANGLES, MAX_TABLES).optional(),
  moves: listOf(MOVES, YEARS.max - YEARS.min + 1).optional(),
} satisfies Record<keyof ObservedData, z.ZodType>);

export type DataEntry = z.infer<typeof DATA>;

/** JSON has no NaN, so a missing cell is null. */
export function toEntry({ tables, ...rest }: ObservedData): DataEntry {
  const listed = (values: Float64Array): (number | null)[] =>
    Array.from(values, (value) => (Number.isNaN(value) ? null : value));
  return { ...rest, tables: tables.map((table) => ({ ...table, values: listed(table.values) })) };
}

/** The caller has checked the measures. */
export function toData({ tables, ...rest }: DataEntry): ObservedData {
  const typed = (values: readonly (number | null)[]): Float64Array =>
    Float64Array.from(values, (value) => value ?? NaN);
  return { ...rest, tables: tables.map((table) => ({ ...table, values: typed(table.values) }) as AgeTable) };
}

import { z } from 'zod';
import { quote, unreadable } from '../common/unreadable.ts';
import { EUROSTAT_CREDIT, eurostatFacts } from '../conventions/eurostat.ts';
import { kindNamed } from '../labels/column-kind.ts';
import type { Cell } from '../layout/cells.ts';
import type { Frame } from '../layout/frame.ts';
import { cubeSize, cubeTable, type Dimension } from './cube.ts';

const texts = z.array(z.string());
const roles = z.object({ time: texts.optional(), metric: texts.optional() }).nullish();

const dimensionSchema = z.object({
  label: z.string().optional(),
  // The Nordic offices' PxWeb names the day of a stock here, and the code of the total.
  extension: z
    .object({
      refperiod: z.record(z.string(), z.string()).optional(),
      eliminationValueCode: z.string().optional(),
    })
    .optional()
    .catch(undefined),
  category: z.object({
    index: z.union([texts, z.record(z.string(), z.number())]).optional(),
    label: z.record(z.string(), z.string()).optional(),
    unit: z
      .record(
        z.string(),
        z.object({
          label: z.string().optional(),
          base: z.string().optional(),
          multiplier: z.number().optional().catch(undefined),
        }),
      )
      .optional(),
  }),
});

const datasetSchema = z.object({
  label: z.string().nullish(),
  source: z.string().nullish(),
  id: texts,
  size: z.array(z.number()),
  role: roles,
  dimension: z.record(z.string(), z.unknown()),
  value: z.custom<Record<number, unknown>>((value) => typeof value === 'object' && value !== null),
  extension: z.object({ id: z.string().optional() }).nullish(),
});

/** JSON-stat 2.0 datasets, and the bundles of version 1 that hold one. See json-stat.org/format. */
export function readJsonStat(text: string): Frame {
  const { label, source, id, size, role, dimension, value, extension } = check(
    datasetSchema,
    unbundle(parseJson(text)),
  );
  const dimensions = id.map((name, position): Dimension => {
    const read = readDimension(name, dimension[name]);
    if (read.labels.length !== size[position]) {
      throw unreadable(
        `The dimension ${quote(name)} has ${read.labels.length} categories, but its size is given as ${size[position]}.`,
      );
    }
    return {
      ...read,
      role: role?.time?.includes(name) ? 'YEAR' : role?.metric?.includes(name) ? 'MEASURE' : undefined,
    };
  });
  if (Array.isArray(value) && value.length !== cubeSize(dimensions)) {
    throw unreadable(`It has ${value.length} values, but its dimensions call for ${cubeSize(dimensions)}.`);
  }
  const isOfEurostat = /^(estat|eurostat)$/i.test(source ?? '');
  return {
    format: 'JSON_STAT',
    titles: label ? [label] : [],
    ...(isOfEurostat && { facts: eurostatFacts(extension?.id ?? ''), credit: EUROSTAT_CREDIT }),
    ...cubeTable(dimensions, (index) => cellOf(value[index])),
  };
}

function readDimension(id: string, json: unknown): Dimension {
  const { label: name = id, category, extension } = check(dimensionSchema, json, ['dimension', id]);
  const { index = Object.keys(category.label ?? {}), label, unit } = category;
  const codes = Array.isArray(index) ? index : Object.keys(index).sort((a, b) => index[a] - index[b]);
  const labels = codes.map((code) => {
    const remarks = [
      unit?.[code]?.label ?? unit?.[code]?.base,
      multiplierOf(unit?.[code]?.multiplier),
      extension?.refperiod?.[code],
    ].filter(Boolean);
    return String(label?.[code] ?? code) + (remarks.length > 0 ? ` (${remarks.join(', ')})` : '');
  });
  // The id is the more standard name where we know it: "geo", not "Geopolitical entity (reporting)".
  const names = kindNamed(id) ? { name: id, id: name } : { name, id };
  return {
    ...names,
    labels,
    codes,
    total: labels[codes.findIndex((code) => code === extension?.eliminationValueCode)],
  };
}

function multiplierOf(exponent = 0): string | undefined {
  if (exponent !== 0 && exponent !== 3 && exponent !== 6)
    throw unreadable(`Its unit has the multiplier ${exponent}, and only 3 and 6 can be read.`);
  return [undefined, 'thousands', 'millions'][exponent / 3];
}

function cellOf(value: unknown): Cell {
  if (typeof value === 'number' || typeof value === 'string') return value;
  return value == null ? '' : `a JSON ${typeof value}`;
}

function parseJson(text: string): object {
  try {
    return JSON.parse(text) as object;
  } catch (error) {
    throw unreadable(`It starts like JSON but is damaged or cut short: ${quote((error as Error).message)}.`);
  }
}

function unbundle(json: object): unknown {
  const members = Object.values(json) as ({ dimension?: object } | null)[];
  const dimension = members.length === 1 && members[0]?.dimension;
  return dimension ? { ...dimension, ...members[0] } : json;
}

function check<T>(schema: z.ZodType<T>, json: unknown, path: readonly string[] = []): T {
  const result = schema.safeParse(json);
  if (result.success) return result.data;
  const field = [...path, ...result.error.issues[0].path.map(String)].join('.');
  throw unreadable(`It is JSON, but no JSON-stat dataset: ${quote(field)} is missing or of the wrong type.`);
}

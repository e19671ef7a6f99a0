import { z } from 'zod';
import { AGE_COUNT, type BySex, bySex } from '../../../engine/core/index.ts';
import { LIMITS } from '../../limits.ts';
import { DATA } from './data-format.ts';
import { listOf, text } from './shapes.ts';

export const FORMAT = 'kohorte-scenario';
/** Raise it when an older server would misread a newer file, and go on reading every earlier one. */
export const VERSION = 1;

/** The scenario's own, and one for each component of three blends. */
const MAX_DATASETS = 1 + 3 * (LIMITS.blendDepth + 1);

const bySexAndAge = (value: z.ZodNumber): z.ZodType<BySex<readonly number[]>> =>
  z.strictObject(
    bySex(() => listOf(value, AGE_COUNT).refine(({ length }) => length > 0, 'Expected values by age')),
  );
const SLOPES = bySexAndAge(z.number().min(-1).max(1));
const SHARES = bySexAndAge(z.number().min(0).max(1));
const absent = z.never({ error: 'Not allowed here' }).optional();

/** The schema's input types check all but the ready-made coefficients, which it spells otherwise. */
const SPEC = z.looseObject({
  trendSlopes: z.strictObject({ source: text, slopes: SLOPES }).optional(),
  shares: z.strictObject({ source: text, immigration: SHARES, emigration: SHARES }).optional(),
  componentId: absent,
  datasetId: absent,
  blend: absent,
});

const COMPONENT = z.strictObject({
  builtInId: text.optional(),
  /** The name of a changed component is longer than one that a user can give. */
  name: text.min(1).max(2 * LIMITS.nameLength),
  description: text.nullish(),
  /** A key of `datasets`. Null reads the scenario's. */
  dataset: text.nullable(),
  spec: SPEC,
  /** The weight of the next component in the list. */
  blendWeight: z.number().min(0).max(1).optional(),
});

/** A component, then the one that it is blended with, and so on. */
const BLEND = listOf(COMPONENT, LIMITS.blendDepth + 1).refine(
  (parts) => parts.length > 0 && parts.every((part, at) => 'blendWeight' in part === at < parts.length - 1),
  'Expected one component or more, each but the last with a blendWeight',
);

const DATASET = z.strictObject({ key: text, name: text, source: text.nullish(), data: DATA });

export const DOCUMENT = z.strictObject({
  format: z.literal(FORMAT),
  version: z.literal(VERSION),
  name: text,
  description: text.nullish(),
  tags: listOf(text, LIMITS.tags).optional(),
  settings: z.looseObject({
    baseYear: z.int(),
    endYear: z.int(),
    method: z.string(),
    basedOn: absent,
    basedOnVersion: absent,
    inherit: absent,
    datasetId: absent,
    mortality: absent,
    fertility: absent,
    migration: absent,
  }),
  dataset: text,
  mortality: BLEND,
  fertility: BLEND,
  migration: BLEND.nullable(),
  datasets: listOf(DATASET, MAX_DATASETS),
});

export type ScenarioDocument = z.infer<typeof DOCUMENT>;
export type ComponentEntry = z.infer<typeof COMPONENT>;
export type DatasetEntry = z.infer<typeof DATASET>;

import { z } from 'zod';

const SPEC = z.record(z.string(), z.unknown());

const VARIANTS = z.strictObject({
  /** Shared by the variants, whose own fields override it. */
  spec: SPEC.default({}),
  /** Ends the description of each variant, and of each combination that uses one. */
  note: z.string().optional(),
  /** The code that stands for no migration at all. */
  closedCode: z.string().optional(),
  variants: z.array(
    z.strictObject({ code: z.string(), name: z.string(), description: z.string(), spec: SPEC }),
  ),
});

/** The layout of data/families/NAME.json, which data/README.md describes. */
export const FAMILY_FILE = z.strictObject({
  order: z.number(),
  name: z.string(),
  description: z.string(),
  tags: z.array(z.string()),
  datasetId: z.string(),
  settings: SPEC,
  mortality: VARIANTS.optional(),
  fertility: VARIANTS.optional(),
  migration: VARIANTS.optional(),
  combinations: z.array(z.strictObject({ codes: z.string(), label: z.string().optional() })).default([]),
  scenarios: z
    .array(
      z.strictObject({
        id: z.string(),
        name: z.string(),
        description: z.string(),
        tags: z.array(z.string()).default([]),
        settings: SPEC.default({}),
        mortalityId: z.string(),
        fertilityId: z.string(),
        migrationId: z.string().nullable(),
      }),
    )
    .default([]),
});

export type FamilyFile = z.infer<typeof FAMILY_FILE>;

import { z } from 'zod';

/** What a database column can hold. */
export const text = z
  .string()
  .refine(
    (value) => !value.includes('\0') && value.isWellFormed(),
    'Expected text without NUL or half characters',
  );

/** Unlike `z.array`, it stops at the first fault and copies nothing, so a large file costs no more memory. */
export function listOf<Item>(item: z.ZodType<Item>, max: number): z.ZodType<readonly Item[]> {
  return z
    .custom<readonly Item[]>(
      (list) => Array.isArray(list) && list.length <= max,
      `Expected a list of at most ${max} entries`,
    )
    .superRefine((list, context) => {
      for (let index = 0; index < list.length; index++) {
        const issue = item.safeParse(list[index]).error?.issues[0];
        if (!issue) continue;
        const { path, message } = issue;
        return context.addIssue({ code: 'custom', path: [index, ...path], message, continue: false });
      }
    });
}

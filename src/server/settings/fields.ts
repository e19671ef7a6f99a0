import { z } from 'zod';
import { ROLES } from '../../services/context.ts';

export interface ApiKey {
  readonly key: string;
  readonly team: string;
  readonly role: (typeof ROLES)[number];
}

export function wholeNumber(min: number, max: number): z.ZodType<number, string> {
  const error = `must be a whole number from ${min} to ${max}`;
  return z.string().regex(/^\d+$/, error).transform(Number).pipe(z.number().min(min, error).max(max, error));
}

export const MEGABYTES = wholeNumber(0, 1_000_000).transform((count) => count * 2 ** 20);

export const FLAG = z.stringbool({ error: 'must be true or false' });

const LIST = z.string().transform((text) =>
  text
    .split(',')
    .map((entry) => entry.trim())
    .filter(Boolean),
);

const ORIGIN = z
  .string()
  .transform((text) => text.replace(/\/$/, '').toLowerCase())
  .refine(
    (text) => URL.canParse(text) && new URL(text).origin === text,
    'must be an origin such as https://app.example',
  );

export const ORIGINS = LIST.pipe(z.array(ORIGIN));

export const PUBLIC_URL: z.ZodType<string, string> = z
  .string()
  .trim()
  .refine(
    (text) => /^https?:\/\/[^/@?#]+(\/[^/?#]+)*\/?$/i.test(text) && URL.canParse(text),
    'must be a URL such as https://stats.example/kohorte, without a password or a query',
  )
  .transform((text) => new URL(text).href.replace(/\/$/, ''))
  // Such a prefix could not be told from the route itself.
  .refine(
    (url) => !/\/(graphql|export|metrics|healthz|readyz)$/.test(new URL(url).pathname),
    "must be the explorer's address, and not end in one of the service's routes, such as /graphql",
  );

/** No message repeats the entry, because it holds a secret. */
const API_KEY = z
  .string()
  .transform((entry) => entry.split(':').map((part) => part.trim()))
  .refine((parts) => parts.length === 3 && parts.every(Boolean), 'must have the form key:team:role')
  .transform(([key, team, role]) => ({ key, team, role }))
  .pipe(
    z.object({
      key: z.string().regex(/^[!-~]+$/, 'must have a key of ASCII characters without spaces'),
      team: z.string(),
      role: z.enum(ROLES, 'must have the role reader or editor'),
    }),
  );

export const API_KEYS: z.ZodType<ApiKey[], string> = LIST.pipe(z.array(API_KEY))
  .refine((keys) => keys.length > 0, 'must have the form key:team:role,...')
  .refine((keys) => new Set(keys.map(({ key }) => key)).size === keys.length, 'has the same key twice');

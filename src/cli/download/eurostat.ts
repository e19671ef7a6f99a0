import { readFileSync } from 'node:fs';
import { z } from 'zod';
import { quote } from '../../import/common/unreadable.ts';
import { eurostatCode } from '../countries/places.ts';
import type { Source } from './source.ts';
import { Failure } from './transfer.ts';

/** The automatic forecasts read 25 years. */
const FIRST_YEAR = 1998;

/** Each with its filters. Migration is not among them: the residual of these agrees with the stocks, and the flows do not. */
const TABLES: Record<string, Record<string, string>> = {
  demo_pjan: {},
  // By completed age. demo_mager goes by the age reached, which gives no life table.
  demo_magec: {},
  demo_frate: { agedef: 'COMPLET' },
};

/** The Statistics API, whose filters have names. Those of the SDMX API depend on each table's order of dimensions. */
export const EUROSTAT: Source = {
  address: 'https://ec.europa.eu/eurostat/api/dissemination',
  filesOf: (country, address) =>
    Object.entries(TABLES).map(([table, filters]) => {
      const geo = eurostatCode(country);
      const query = new URLSearchParams({
        format: 'JSON',
        lang: 'EN',
        geo,
        sinceTimePeriod: `${FIRST_YEAR}`,
        ...filters,
      });
      const none = new Failure(
        `Eurostat has no figures of ${table} for ${country.name}. Try --source un`,
        false,
      );
      return {
        name: `${table}_${geo}.json`,
        otherNames: ['.tsv.gz', '.tsv', '_en.csv.gz', '_en.csv'].map((end) => `estat_${table}${end}`),
        url: `${address}/statistics/1.0/data/${table}?${query.toString()}`,
        failureIn: (body) => failureIn(body, none),
        check: (path) => check(readFileSync(path, 'utf8'), none),
      };
    }),
};

const FAULT = z.object({ status: z.coerce.number(), label: z.string() });
const FAULTS = z.union([FAULT.transform((fault) => [fault]), z.array(FAULT)]).optional();
const REPLY = z.object({
  error: FAULTS,
  warning: FAULTS,
  value: z.custom<object>((value) => value instanceof Object).optional(),
});

function replyIn(body: string): z.infer<typeof REPLY> | undefined {
  try {
    return REPLY.parse(JSON.parse(body));
  } catch {
    return undefined;
  }
}

/** A request that is queued and one that is too large both have the status 413. Only the label tells them apart. */
function failureIn(body: string, none: Failure): Failure | undefined {
  const { error, warning } = replyIn(body) ?? {};
  const [fault] = error ?? warning ?? [];
  if (!fault) return undefined;
  if (fault.label.startsWith('ASYNCHRONOUS_RESPONSE'))
    return new Failure('Eurostat is still preparing the table', true);
  if (/^no results/i.test(fault.label)) return none;
  return new Failure(
    `Eurostat answered ${fault.status}, ${quote(fault.label, 300)}`,
    fault.status >= 500 || fault.status === 429,
  );
}

/** The status 200 also comes with a queued request, and with an empty table for a country that Eurostat does not know. */
function check(body: string, none: Failure): void {
  const { value } = replyIn(body) ?? {};
  if (!value) throw failureIn(body, none) ?? new Failure('the answer is cut short, or is no table', true);
  if (Object.keys(value).length === 0) throw none;
}

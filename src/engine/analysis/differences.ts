import { canonicalJson } from '../core/index.ts';

export interface Difference {
  /** A path such as `fertility.totalFertilityRate`. */
  readonly field: string;
  /** One for each record, as text. Null where the record does not set the field. */
  readonly values: readonly (string | null)[];
}

/** The fields in which nested records disagree. A list counts as one field. */
export function differences(records: readonly unknown[], path: readonly string[] = []): Difference[] {
  if (new Set(records.map(canonicalJson)).size === 1) return [];
  const given = records.filter((record) => record != null);
  if (!given.every(isRecord)) return [{ field: path.join('.'), values: records.map(describe) }];
  const inner = [...new Set(given.flatMap((record) => Object.keys(record)))].flatMap((key) =>
    differences(
      records.map((record) => (isRecord(record) ? record[key] : null)),
      [...path, key],
    ),
  );
  // A table of coefficients is better known by its source than by its hundreds of numbers.
  const bySource = inner.find(({ field }) => field === [...path, 'source'].join('.'));
  if (bySource) return [{ ...bySource, field: path.join('.') }];
  if (inner.length > 0) return inner;
  return [{ field: path.join('.'), values: records.map((record) => (record == null ? null : 'defaults')) }];
}

function isRecord(value: unknown): value is Record<string, unknown> {
  return typeof value === 'object' && value !== null && !Array.isArray(value);
}

function describe(value: unknown): string | null {
  if (value == null) return null;
  if (Array.isArray(value)) return value.map(describe).join(value.some(isRecord) ? '; ' : ', ') || 'none';
  if (!isRecord(value)) return typeof value === 'string' ? value : JSON.stringify(value);
  const { year, ...fields } = value;
  const text = Object.entries(fields)
    .filter(([, field]) => field != null)
    .map(([key, field]) => (key === 'value' ? describe(field) : `${key} ${describe(field)}`))
    .join(', ');
  return year == null ? text : `${describe(year)}: ${text}`;
}

import { isWordedAge, parseAge } from '../labels/age.ts';
import { readHeading } from '../labels/facts.ts';
import { type Part, PARTS, type Parts } from '../labels/mapping.ts';
import { isFigure } from '../labels/number.ts';
import { isSexLabel } from '../labels/people.ts';
import { parseTime } from '../labels/time.ts';
import { cellsOf } from '../layout/cells.ts';
import type { Column } from '../layout/frame.ts';

/** More different labels than ages, sexes and a country's regions make together. */
const MAX_MIXED_LABELS = 20_000;
const TOTAL = 'total';

/** A label that does not fit stays whole, and is asked about as the pattern's first part. */
export function splitByPattern(
  column: Column,
  split: (label: string) => Parts | undefined,
  meant: (text: string) => string,
): Column[] {
  const parts = column.values.map((cell) => split(meant(String(cell))));
  const names = Object.keys(parts.find(Boolean) ?? {}) as Part[];
  const labels = parts.map((own, code) =>
    names.map((name) => meant(own?.[name] ?? String(column.values[code]))),
  );
  return names.length === 0
    ? [column]
    : names.map((name, index) => partOf(column, name, (row) => labels[column.codes[row]][index]));
}

/**
 * Offices list sexes, years and regions among the ages: "Males 0-4", or "Males" on a row that holds the total
 * of the ages below it, or "0-4" on a row that holds the total of the sexes below it. Each gets its own column.
 */
export function splitMixed(column: Column, regions: ReadonlySet<string>): Column[] {
  const { values, codes, role } = column;
  const mayMix =
    (!role || role === 'AGE') &&
    values.length <= MAX_MIXED_LABELS &&
    values.some((cell) => typeof cell === 'string' && /[^-+\d.,e ]/.test(cell) && !isFigure(cell)) &&
    values.filter((cell) => /\d/.test(String(cell))).length > 1;
  const labels = mayMix ? values.map((cell) => partsIn(String(cell), regions)) : [];
  const ages = labels.flatMap(({ age }) =>
    typeof parseAge(age ?? '') === 'object' ? [parseAge(age as string)] : [],
  );
  const others = (['sex', 'year', 'region'] as const).filter((part) => labels.some((parts) => parts[part]));
  // A column of figures has numbers that pass for ages and years too.
  const isMixed =
    others.length > 0 &&
    ages.length > 1 &&
    (others.some((part) => part !== 'year') || ages.filter(isWordedAge).length > 1);
  if (!isMixed) return [regions.size > 0 ? { ...column, role: 'REGION' } : column];
  const rows = withOuterLabels(Array.from(codes, (code) => labels[code]));
  return (['age', ...others] as const).map((part) => partOf(column, part, (row) => rows[row][part] ?? ''));
}

function partOf(column: Column, part: Part, labelAt: (row: number) => string): Column {
  return { ...column, role: PARTS[part], isPart: true, ...cellsOf(column.codes.length, labelAt) };
}

/** What is not understood counts as an age, and is asked about as one. */
function partsIn(text: string, regions: ReadonlySet<string>): Parts {
  if (regions.has(text)) return { region: text };
  if (isSexLabel(text)) return { sex: text };
  if (parseAge(text)) return { age: text };
  if (parseTime(text)) return { year: text };
  const { facts, rest } = /\d/.test(text) ? readHeading(text) : { facts: {}, rest: '' };
  const sex = facts.sex ?? (facts.isTotal ? TOTAL : undefined);
  return sex && parseAge(rest) ? { sex, age: rest } : { age: text };
}

/** Each row takes the outer labels from above, and is the total of the inner ones that it does not name. */
function withOuterLabels(rows: readonly Parts[]): Parts[] {
  const isAge = (parts?: Parts): boolean => parts?.age !== undefined && parseAge(parts.age) !== 'TOTAL';
  const [sexCount, ageCount] = [
    rows.filter(({ sex }) => sex),
    rows.filter((parts) => !parts.sex && isAge(parts)),
  ].map(({ length }) => length);
  const areSexesOuter = sexCount < ageCount;
  let outer: Parts = { sex: TOTAL, age: TOTAL, region: TOTAL };
  let hasAges = false;
  return rows.map((own, index) => {
    // After the ages of one sex and before further ages, "Total" opens those of both.
    const opensBoth =
      areSexesOuter && hasAges && own.age && !isAge(own) && isAge(rows[index + 1]) && !rows[index + 1].sex;
    const parts = opensBoth ? { sex: TOTAL } : own;
    if (parts.year ?? parts.region) outer = { ...outer, ...parts, sex: TOTAL, age: TOTAL };
    else if (areSexesOuter && parts.sex) outer = { ...outer, sex: parts.sex };
    else if (!areSexesOuter && !parts.sex) outer = { ...outer, age: parts.age };
    hasAges = isAge(parts);
    return { ...outer, ...parts };
  });
}

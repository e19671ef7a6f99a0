import { InvalidArgumentError } from 'commander';
import { flatten } from '../../services/export/flatten.ts';

/** An IndicatorInput under each column's name. The server checks them. */
export type Columns = Readonly<Record<string, object>>;

export const DEFAULT_COLUMNS = [
  'POPULATION',
  'BIRTHS',
  'DEATHS',
  'NET_MIGRATION',
  'TOTAL_FERTILITY_RATE',
  'LIFE_EXPECTANCY',
  'MEDIAN_AGE',
  'OLD_AGE_DEPENDENCY',
].reduce((columns: Columns, kind) => withColumn(kind, columns), {});

/** A column is named by its kind and options, such as `life_expectancy sex=MALE`. */
export function withColumn(text: string, columns?: Columns): Columns {
  const input = text.trimStart().startsWith('{') ? parse(text) : { kind: text.toUpperCase() };
  const { kind, ...options } = input;
  const name = [String(kind).toLowerCase(), ...flatten(options).map((option) => option.join('='))];
  return { ...columns, [name.join(' ')]: input };
}

function parse(json: string): { kind?: unknown } {
  try {
    return JSON.parse(json) as { kind?: unknown };
  } catch {
    throw new InvalidArgumentError('It is not JSON like {"kind": "POPULATION", "fromAge": 80}.');
  }
}

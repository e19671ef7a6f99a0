import {
  breakdown,
  chooseIndicator,
  type IndicatorInput,
  type LifeTable,
  type Projection,
  pyramid,
  seriesOf,
} from '../../../dist/index.js';

const SEXES = ['MALE', 'FEMALE'] as const;

/** The first and last value, and a mean whose rising weights notice a change or a shift anywhere between. */
export function digest(list: ArrayLike<number | null>) {
  const values = Array.from(list);
  const sum = values.reduce<number>((total, value, index) => total + (value ?? -1) * (index + 1), 0);
  return [values[0], values.at(-1), (2 * sum) / (values.length * (values.length + 1))];
}

export const series = (projection: Projection, indicator: IndicatorInput) =>
  digest(seriesOf(projection, chooseIndicator(indicator)).values);

export const each = <Key extends string>(keys: readonly Key[], read: (key: Key) => unknown) =>
  Object.fromEntries(keys.map((key) => [key, read(key)]));

/** Stocks and flows, which are all that a step produces. */
export function brief(projection: Projection) {
  const { male, female } = pyramid(projection, projection.endYear);
  return {
    ...each(['POPULATION', 'BIRTHS', 'DEATHS', 'IMMIGRATION', 'EMIGRATION'], (kind) =>
      series(projection, { kind }),
    ),
    men: digest(male),
    women: digest(female),
  };
}

export const full = (projection: Projection) => ({
  ...brief(projection),
  ...each(['TOTAL_FERTILITY_RATE', 'MEDIAN_AGE', 'OLD_AGE_DEPENDENCY'], (kind) =>
    series(projection, { kind }),
  ),
  LIFE_EXPECTANCY: each(SEXES, (sex) => series(projection, { kind: 'LIFE_EXPECTANCY', sex })),
});

export const regional = (projection: Projection) => ({
  ...brief(projection),
  NATURALISATIONS: series(projection, { kind: 'NATURALISATIONS' }),
  ...Object.fromEntries(
    breakdown(projection, { levels: ['zone'], byNationality: true }).map(({ name, projection: part }) => [
      name,
      SEXES.map((sex) => digest(part.population(part.endYear)[sex].slice(0, 101))[2]),
    ]),
  ),
});

export const columns = (table: LifeTable) =>
  each(['ages', 'qx', 'lx', 'dx', 'personYears', 'ex'], (column) => digest(table[column]));

import { ageVector } from '../../../src/engine/core/ages.ts';
import { memoize } from '../../../src/engine/core/memoize.ts';
import { NO_MIGRATION } from '../../../src/engine/core/rates.ts';
import { bySex } from '../../../src/engine/core/sexes.ts';
import { chooseIndicator } from '../../../src/engine/indicators/choose-indicator.ts';
import { seriesOf } from '../../../src/engine/indicators/common/indicator.ts';

/**
 * A projection that is written down, not computed, so that results can be worked out by hand. By
 * default it has 10 men and 10 women at each age from 0 to 79, and everyone dies at the age of 80.
 */
export function toyProjection({
  baseYear = 2020,
  endYear = 2022,
  people = (age) => (age < 80 ? 10 : 0),
  qx = (age) => (age < 80 ? 0 : 1),
  fertility = () => 0,
  maleShare = 0.5,
  flows = {},
  migration = NO_MIGRATION,
} = {}) {
  const vectors = (valueAt, year) => bySex((sex) => ageVector((age) => valueAt(age, sex, year)));
  return {
    baseYear,
    endYear,
    population: memoize((year) => {
      if (year < baseYear || year > endYear) throw new Error(`The population of ${year} is not projected.`);
      return vectors(people, year);
    }),
    flow: (flow, _year, sex) => flows[flow]?.[sex] ?? 0,
    rates: memoize((year) => {
      if (year < baseYear) throw new Error(`The rates of ${year} are not assumed.`);
      return {
        mortality: vectors(qx, year),
        fertility: { rates: ageVector(fertility), maleShare },
        migration,
      };
    }),
    warnings: [],
  };
}

export const valuesOf = (indicator, projection = toyProjection()) =>
  seriesOf(projection, chooseIndicator(indicator)).values;

export const near = (values) => values.map((value) => (value === null ? null : expect.closeTo(value, 6)));

/** The field and message of the UserError that `work` throws. */
export function refusal(work) {
  try {
    work();
  } catch (error) {
    if (error.name !== 'UserError') throw error;
    return `${error.field.join('.')}: ${error.message}`;
  }
  throw new Error('Nothing was refused.');
}

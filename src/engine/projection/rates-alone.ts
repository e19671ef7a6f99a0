import {
  type AgeVector,
  ageVector,
  distinctWarnings,
  invalidInput,
  MAX_AGE,
  type Sex,
  SEXES,
  standardOldAgeMortality,
  yearsFromTo,
} from '../core/index.ts';
import type { AgeTable, Measure } from '../data/index.ts';
import { fertilitySchedule, mortalitySchedule } from '../models/index.ts';
import type { Projection } from '../population/index.ts';
import { frozenRates } from './assumption-warnings.ts';
import type { Assumptions } from './assumptions.ts';
import { project } from './project.ts';
import { rateWarnings } from './result-warnings.ts';

/** The components whose rates do not depend on the people. */
export type RateField = 'mortality' | 'fertility';

/**
 * A scenario of nobody that keeps one component, which is then projected and simulated by the code of any scenario,
 * the kernel included. Its other rates mean nothing, but for the usual share of boys.
 */
export function withPlaceholders(assumptions: Assumptions, field: RateField): Assumptions {
  const table = (measure: Measure, sex: Sex, values: AgeVector): AgeTable => ({
    measure,
    year: assumptions.baseYear,
    sex,
    ages: yearsFromTo(0, MAX_AGE),
    values,
    lastIsOpen: false,
  });
  const tables = SEXES.flatMap((sex) => [
    table('POPULATION', sex, ageVector()),
    table('DEATH_PROBABILITY', sex, standardOldAgeMortality(sex)),
  ]);
  const data = { tables: [...tables, table('FERTILITY_RATE', 'FEMALE', ageVector())] };
  const blank = { spec: {}, data };
  return {
    ...assumptions,
    data,
    mortality: blank,
    fertility: blank,
    migration: null,
    byZone: undefined,
    [field]: assumptions[field],
  };
}

/** One component's central path. It refuses an indicator that would read a placeholder. */
export function projectAlone(assumptions: Assumptions, field: RateField): Projection {
  const { baseYear, endYear, mortality, fertility } = assumptions;
  const projection = project(withPlaceholders(assumptions, field));
  const { warnings } =
    field === 'mortality' ? mortalitySchedule(mortality, baseYear) : fertilitySchedule(fertility, baseYear);
  const refuse = (lacking: string): never => {
    const message = `This indicator needs ${lacking}, but the forecast has ${field} alone. Ask a scenario for it.`;
    throw invalidInput(['kind'], message);
  };
  return {
    baseYear,
    endYear,
    firstKnownAges: projection.firstKnownAges,
    warnings: distinctWarnings([
      ...warnings,
      ...frozenRates(field, assumptions),
      ...rateWarnings(projection, field),
    ]),
    population: () => refuse('a population'),
    flow: () => refuse('a population'),
    rates: (year) => ({
      get mortality() {
        return field === 'mortality' ? projection.rates(year).mortality : refuse('mortality');
      },
      fertility: {
        maleShare: projection.rates(year).fertility.maleShare,
        get rates() {
          return field === 'fertility' ? projection.rates(year).fertility.rates : refuse('fertility');
        },
      },
      get migration() {
        return refuse('migration');
      },
    }),
  };
}

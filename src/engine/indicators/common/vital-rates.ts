import {
  AGES,
  bySex,
  checkInteger,
  firstKnownAge,
  lifeExpectancy,
  type Sex,
  SEXES,
  sumAges,
  sumOverSexes,
  survivalProbability,
} from '../../core/index.ts';
import { type Indicator, ratio } from './indicator.ts';

export function totalFertilityRate(): Indicator {
  return {
    unit: 'BIRTHS_PER_WOMAN',
    valueAt: (projection, year) => sumAges(projection.rates(year).fertility.rates),
  };
}

/** Without a sex, the two tables are joined in the year's proportion of boys to girls at birth. */
export function periodLifeExpectancy(options: { sex?: Sex | null; age?: number | null } = {}): Indicator {
  const age = options.age ?? 0;
  checkInteger(['age'], age, AGES);
  const sexes = options.sex ? [options.sex] : SEXES;
  return {
    unit: 'YEARS',
    valueAt(projection, year) {
      if (sexes.some((sex) => age < firstKnownAge(projection, sex))) return null;
      const { mortality } = projection.rates(year);
      if (options.sex) {
        const qx = mortality[options.sex];
        return survivalProbability(qx, 0, age) > 0 ? lifeExpectancy(qx, options.sex, age) : null;
      }
      // Read only here, because a simulated path computes its fertility on demand.
      const { maleShare } = projection.rates(year).fertility;
      const born = { MALE: maleShare, FEMALE: 1 - maleShare };
      const alive = bySex((sex) => born[sex] * survivalProbability(mortality[sex], 0, age));
      const yearsLeft = sumOverSexes(null, (sex) => alive[sex] * lifeExpectancy(mortality[sex], sex, age));
      return ratio(yearsLeft, alive.MALE + alive.FEMALE);
    },
  };
}

import { sumAges } from '../../../src/engine/core/ages.ts';
import { yearsFromTo } from '../../../src/engine/core/years.ts';
import { fertilitySchedule } from '../../../src/engine/models/fertility/fertility.ts';
import { fitMortality } from '../../../src/engine/models/mortality/fit-lee-carter.ts';
import { lifeExpectancyOfRates } from '../../../src/engine/models/mortality/match-index.ts';
import { mortalitySchedule } from '../../../src/engine/models/mortality/mortality.ts';
import { simulate } from '../../../src/engine/simulation/simulate.ts';
import { A, AGES, mortalityHistory, MOTHERS } from './invented-history.ts';
import { builtInAssumptions } from '../../../src/store/built-in/catalogue.ts';

describe('fertility whose births fell among the young first', () => {
  const years = yearsFromTo(1990, 2024);
  /** The young give up their births until 2014; after that all ages fall together. */
  const rateOf = (age: number, year: number) =>
    (age < 25
      ? Math.max(0.03, 0.2 - (0.17 * (year - 1990)) / 24)
      : 0.09 + 0.0004 * (Math.min(year, 2014) - 1990)) *
    (1 - 0.03 * Math.max(0, year - 2014));
  const data = {
    tables: years.map((year) => ({
      measure: 'FERTILITY_RATE',
      year,
      sex: 'FEMALE',
      ages: MOTHERS,
      values: Float64Array.from(MOTHERS, (age) => rateOf(age, year)),
      lastIsOpen: false,
    })),
  };
  const observed = 0.7 * (5 * 0.03 + 15 * 0.0996);
  const fertility = { spec: { leeCarter: { fromYear: 1990, toYear: 2024 } }, data };

  test('starts at the observed level, with the young mothers', () => {
    const { at, warnings } = fertilitySchedule(fertility, 2024);
    expect(sumAges(at(2024).rates)).toBeCloseTo(observed, 12);
    expect(at(2024).rates[20]).toBeCloseTo(0.021, 12);
    expect(warnings.map(({ code }) => code)).toEqual(['AGE_PATTERN_HELD']);
  });

  test('has paths below that level', () => {
    const assumptions = { ...builtInAssumptions('de16-G2-L2-W2'), endYear: 2026, fertility };
    const [total] = simulate(assumptions, { paths: 200, seed: 1 }, [{ kind: 'TOTAL_FERTILITY_RATE' }]);
    expect(total.quantile(0.05).values.at(-1)).toBeLessThan(observed);
  });

  test('keeps an assumed total that takes a fitted line below zero', () => {
    const spec = {
      leeCarter: { fromYear: 1990, toYear: 2010 },
      totalFertilityRate: [{ year: 2020, value: 1 }],
    };
    const { at, warnings } = fertilitySchedule({ spec, data }, 2024);
    expect([at(2030).rates[20], sumAges(at(2030).rates)]).toEqual([0, expect.closeTo(1, 12)]);
    expect(warnings).toMatchObject([
      { code: 'NEGATIVE_RATES_CLIPPED', params: { ages: [20, 21, 22, 23, 24] } },
    ]);
  });
});

describe('mortality that fell among the young and rose among the old', () => {
  const years = yearsFromTo(2001, 2005);
  const window = { fromYear: 2001, toYear: 2005 };
  const slopeAt = (age: number) => (age < 50 ? -0.3 : 0.03);
  // A mild year at all ages is more than any k can give, because one k cannot lower both groups' mortality.
  const change = (_: number, age: number, year: number) =>
    Math.exp(A[age] + slopeAt(age) * (year - 2003)) * (year === 2003 ? 0.8 : 1);
  const data = mortalityHistory({ years, change });

  test('a life expectancy that no k reaches takes the highest one, with a warning', () => {
    const { a, b, k, warnings } = fitMortality(data, window, { match: 'LIFE_EXPECTANCY' }).MALE;
    expect(warnings).toMatchObject([{ code: 'MATCH_NOT_REACHED', params: { years: [2003] } }]);
    const reached = (index: number) =>
      lifeExpectancyOfRates(
        AGES.map((age) => Math.exp(a[age] + b[age] * index)),
        'MALE',
      );
    const others = yearsFromTo(-200, 200).map((offset) => reached(k[2] + offset / 2));
    expect(reached(k[2])).toBe(Math.max(...others));
  });

  test('the ages at which it goes on rising are named', () => {
    const { warnings } = mortalitySchedule({ spec: { leeCarter: window }, data }, 2005);
    expect(warnings.find(({ code }) => code === 'MORTALITY_RISES')).toMatchObject({
      severity: 'CAUTION',
      params: { ages: { MALE: yearsFromTo(50, 100) } },
    });
  });
});

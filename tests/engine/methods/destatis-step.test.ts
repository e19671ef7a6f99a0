import { ageVector } from '../../../src/engine/core/ages.ts';
import { emptyState, midYearStep, populationOf, totalIndex } from '../../../src/engine/core/mid-year-step.ts';
import { sum } from '../data/toy-data.ts';

const at = (values) => ageVector((age) => values[age] ?? 0);
const sexes = (male, female) => ({ MALE: at(male), FEMALE: at(female) });

// 500 baby boys, 1,000 women aged 29, and 3 men at the last age.
const previous = emptyState();
populationOf(previous).MALE.set(at({ 0: 500, 120: 3 }));
populationOf(previous).FEMALE.set(at({ 29: 1000 }));

const lastMortality = sexes({ 0: 0.02 }, { 29: 0.02 });
const thisYear = {
  mortality: sexes({ 0: 0.01, 1: 0.004 }, { 0: 0.01, 30: 0.04 }),
  fertility: { rates: at({ 30: 0.1 }), maleShare: 0.513 },
  migration: { immigration: sexes({ 0: 10 }, { 30: 150 }), emigration: sexes({}, { 30: 50 }), isGross: true },
};

describe('a DESTATIS step, calculated by hand', () => {
  const state = midYearStep(previous, lastMortality, thisYear);
  const { MALE: men, FEMALE: women } = populationOf(state);

  test('survivors span two life tables, and migrants bear half of the risk', () => {
    // p = 0.98 * 0.98 / 0.99 = 0.97010101; 1000 p + 100 (1 + p) / 2
    expect(women[30]).toBeCloseTo(1068.6060606, 6);
  });

  test("last year's babies have passed most of their risk", () => {
    // 500 * 0.98 * 0.998 / (1 - 0.9 * 0.02)
    expect(men[1]).toBeCloseTo(497.9837067, 6);
  });

  test('births come from the closing women, less half of their migrants', () => {
    // 0.1 * (1068.6060606 - 100 * 1.97010101 / 4) = 101.9353535
    expect(state[totalIndex('births', 'MALE')]).toBeCloseTo(52.2928364, 6);
    // 52.2928364 * 0.991 + 10 * 1.991 / 2, and 49.6425172 * (1 - 0.89 * 0.01)
    expect(men[0]).toBeCloseTo(61.7772008, 6);
    expect(women[0]).toBeCloseTo(49.2006988, 6);
  });

  test('deaths follow from the rates, and nobody passes 120', () => {
    // 1050 * 0.02989899 + 49.6425172 * 0.0089
    expect(state[totalIndex('deaths', 'FEMALE')]).toBeCloseTo(31.8357578, 6);
    // 2.0162933 infants, 57.2928364 * 0.009 babies and the 3 oldest
    expect(state[totalIndex('deaths', 'MALE')]).toBeCloseTo(5.5319288, 6);
    expect(sum(men.subarray(2))).toBe(0);
  });
});

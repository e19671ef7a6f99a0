import { builtInAssumptions, changeAssumptions, project, type Projection } from '../src/index.ts';

export const MAIN = 'de16-G2-L2-W2';

let asked = 0;

/** Three components that no cache has seen. */
export function newChanges() {
  const nudge = ++asked * 1e-6;
  return {
    mortality: { lifeExpectancy: [{ year: 2070, male: 84.5 + nudge, female: 87.7 + nudge }] },
    fertility: {
      totalFertilityRate: [
        { year: 2024, value: 1.35 },
        { year: 2045, value: 1.47 + nudge },
      ],
    },
    migration: { net: [{ year: 2025, value: 250_000 + nudge }] },
  };
}

/** The unit in which the engine's other work is measured. */
export function freshGermanProjection(): Projection {
  return project(changeAssumptions(builtInAssumptions(MAIN), newChanges()));
}

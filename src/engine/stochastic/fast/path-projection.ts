import { AGE_COUNT, type AgeVector, ageVector } from '../../ages.ts';
import type { Mortality } from '../../mortality/mortality-schedule.ts';
import type { Projection } from '../../projection/projection.ts';
import { type BySex, bySex } from '../../sex.ts';
import { yearsFromTo } from '../../years.ts';
import { pathRates } from '../paths/path-rates.ts';
import type { FastPath } from './fast-path.ts';
import { LANE, PAIR, STATE } from './layout.ts';

/**
 * Shows the path last run, up to `lastYear`, as a projection that any indicator can read. It is
 * valid until the next path is run.
 */
export function pathViewer(engine: FastPath, lastYear: number): (seed: number, path: number) => Projection {
  const { heap, model } = engine;
  const { baseYear } = model.central;
  const buffers = (): BySex<AgeVector>[] =>
    yearsFromTo(baseYear, lastYear).map(() => bySex(() => ageVector()));
  const [populations, probabilities] = [buffers(), buffers()];

  const mortality = (year: number): Mortality | undefined => {
    if (year > lastYear) return undefined;
    const { MALE, FEMALE } = probabilities[year - baseYear];
    const start = engine.stateOf(year - baseYear) + STATE.halfRates;
    for (let age = 0, at = start; age < AGE_COUNT; age++, at += PAIR) {
      MALE[age] = (2 * heap[at]) / (1 + heap[at]);
      FEMALE[age] = (2 * heap[at + 1]) / (1 + heap[at + 1]);
    }
    return { MALE, FEMALE };
  };
  const people = (t: number): BySex<AgeVector> => {
    const { MALE, FEMALE } = populations[t];
    for (let age = 0, at = engine.stateOf(t) + STATE.people; age < AGE_COUNT; age++, at += PAIR) {
      MALE[age] = heap[at];
      FEMALE[age] = heap[at + 1];
    }
    return { MALE, FEMALE };
  };

  return (seed, path) => {
    const known = new Array<BySex<AgeVector> | undefined>(populations.length);
    return {
      ...model.central,
      endYear: lastYear,
      population: (year) => (known[year - baseYear] ??= people(year - baseYear)),
      flow: (flow, year, sex) =>
        flow === 'naturalisations' ? 0 : heap[engine.stateOf(year - baseYear) + STATE[flow] + LANE[sex]],
      rates: pathRates(model, seed, path, mortality),
    };
  };
}

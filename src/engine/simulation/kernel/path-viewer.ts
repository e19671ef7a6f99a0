import {
  AGE_COUNT,
  type AgeVector,
  ageVector,
  type BySex,
  bySex,
  memoize,
  type YearRates,
} from '../../core/index.ts';
import { ratesMet, shockedRates } from '../../methods/index.ts';
import type { MortalityShock } from '../../models/index.ts';
import type { Projection } from '../../population/index.ts';
import { pathShocks, type RandomModel } from '../paths/index.ts';
import { LANE, PAIR, STATE } from './kernel-memory.ts';

/** Shows the states that the kernel kept of a path as a projection that any indicator can read. */
export function pathViewer(
  model: RandomModel,
  assumed: (year: number) => YearRates,
  heap: Float64Array,
  stateOf: (t: number) => number,
): (seed: number, path: number, lastYear: number) => Projection {
  const { baseYear, firstKnownAges } = model.central;
  const buffers = (): ((t: number) => BySex<AgeVector>) => memoize(() => bySex(() => ageVector()));
  const [populations, probabilities] = [buffers(), buffers()];

  const mortalityIn =
    (t: number): MortalityShock =>
    (_, sex) => {
      const qx = probabilities(t)[sex];
      for (let age = 0, at = stateOf(t) + STATE.halfRates + LANE[sex]; age < AGE_COUNT; age++, at += PAIR) {
        qx[age] = (2 * heap[at]) / (1 + heap[at]);
      }
      return qx;
    };
  const people = (t: number): BySex<AgeVector> => {
    const { MALE, FEMALE } = populations(t);
    for (let age = 0, at = stateOf(t) + STATE.people; age < AGE_COUNT; age++, at += PAIR) {
      MALE[age] = heap[at];
      FEMALE[age] = heap[at + 1];
    }
    return { MALE, FEMALE };
  };

  return (seed, path, lastYear) => {
    const known = new Array<BySex<AgeVector> | undefined>(lastYear - baseYear + 1);
    const { mortality: drawn, ...others } = pathShocks(model, seed, path);
    // Reading back the kernel's death rates is quicker than shifting the central ones again.
    const mortality =
      drawn && ((year: number) => (year > lastYear ? drawn(year) : mortalityIn(year - baseYear)));
    const population = (year: number): BySex<AgeVector> =>
      (known[year - baseYear] ??= people(year - baseYear));
    const rates = shockedRates(assumed, { ...others, mortality }, model.assumptions);
    return {
      baseYear,
      endYear: lastYear,
      firstKnownAges,
      warnings: [],
      population,
      flow: (flow, year, sex) =>
        flow === 'naturalisations' ? 0 : heap[stateOf(year - baseYear) + STATE[flow] + LANE[sex]],
      rates: ratesMet(rates, { baseYear, endYear: lastYear, population }),
    };
  };
}

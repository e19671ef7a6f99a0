import { AGE_COUNT, ageVector } from '../../ages.ts';
import type { Mortality } from '../../mortality/mortality-schedule.ts';
import type { Projection } from '../../projection/projection.ts';
import { bySex, SEXES } from '../../sex.ts';
import { pathRates } from '../paths/path-rates.ts';
import type { FastPath } from './fast-path.ts';

/**
 * Shows the path last run, up to `lastYear`, as a projection that any indicator can read. It is
 * valid until the next path is run.
 */
export function pathViewer(
  { frames, model }: FastPath,
  lastYear: number,
): (seed: number, path: number) => Projection {
  const { central } = model;
  const { baseYear } = central;
  const populations = frames.map((frame) => bySex((sex) => frame[sex].people));
  const probabilities = frames.map(() => bySex(() => ageVector()));
  const knownMortality = (year: number): Mortality | undefined => {
    if (year > lastYear) return undefined;
    for (const sex of SEXES) {
      const [{ halfRates }, qx] = [frames[year - baseYear][sex], probabilities[year - baseYear][sex]];
      for (let age = 0; age < AGE_COUNT; age++) qx[age] = (2 * halfRates[age]) / (1 + halfRates[age]);
    }
    // A new object, because results may be memoized under it.
    return { ...probabilities[year - baseYear] };
  };
  return (seed, path) => ({
    ...central,
    endYear: lastYear,
    population: (year) => populations[year - baseYear],
    flow: (flow, year, sex) => (flow === 'naturalisations' ? 0 : frames[year - baseYear][sex][flow]),
    rates: pathRates(model, seed, path, knownMortality),
  });
}

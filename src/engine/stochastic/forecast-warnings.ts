import { flow } from '../indicators/flows.ts';
import { population } from '../indicators/stocks.ts';
import { totalOf } from '../migration/migration.ts';
import type { Assumptions } from '../projection/assumptions.ts';
import type { Projection } from '../projection/projection.ts';
import type { Warning } from '../warning.ts';
import { yearsFromTo } from '../years.ts';
import { FastPath } from './fast/fast-path.ts';
import { pathViewer } from './fast/path-projection.ts';
import { mean } from './fit/moments.ts';
import { type RandomModel, randomModel } from './paths/random-model.ts';

/** Enough to notice a bias, and few enough to run while a request waits. */
const PROBED_PATHS = 50;
/** Our choice: of the starting population, and about the sampling error of a run's mean. */
const NOTABLE_SHARE = 0.001;

interface Draws {
  readonly paths: number;
  readonly seed: number;
}

export function forecastWarnings(assumptions: Assumptions, draws: Draws): Warning[] {
  const model = randomModel(assumptions);
  return [...model.warnings, ...(model.migration ? cappedOnPaths(model, draws) : [])];
}

/** Arrivals have no cap but departures do, so large shocks raise the mean above the central path. */
function cappedOnPaths(model: RandomModel, { paths, seed }: Draws): Warning[] {
  const { central } = model;
  const engine = new FastPath(model);
  const view = pathViewer(engine, central.endYear);
  const probed = Array.from({ length: Math.min(paths, PROBED_PATHS) }, (_, path) => {
    engine.run(seed, path, central.endYear - central.baseYear, true);
    return cappedPersons(view(seed, path));
  });
  const excess = mean(probed) - cappedPersons(central);
  if (excess <= NOTABLE_SHARE * (population().valueAt(central, central.baseYear) ?? 0)) return [];
  const message = `On some paths more people were to leave than there are at their age. Capping them keeps about ${Number(excess.toPrecision(2))} more persons than on the central path, on average over the first ${probed.length} paths, so the forecast leans upwards. Lower the uncertainty of migration.`;
  return [{ code: 'EMIGRATION_CAPPED_ON_PATHS', message }];
}

function cappedPersons(projection: Projection): number {
  const left = flow('emigration');
  return yearsFromTo(projection.baseYear + 1, projection.endYear).reduce(
    (sum, year) =>
      sum + totalOf(projection.rates(year).migration.emigration) - (left.valueAt(projection, year) ?? 0),
    0,
  );
}

import { totalOf } from '../core/rates.ts';
import { mean } from '../core/regression.ts';
import type { Warning } from '../core/warnings.ts';
import { yearsFromTo } from '../core/years.ts';
import { flow } from '../indicators/common/flows.ts';
import { population } from '../indicators/common/stocks.ts';
import type { Projection } from '../population/projection.ts';
import type { Assumptions } from '../projection/assumptions.ts';
import { FastPath, pathViewer } from './kernel/fast-path.ts';
import { randomModel, type RandomModel } from './paths/random-model.ts';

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

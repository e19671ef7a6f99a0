import { distinctWarnings, mean, totalOf, type Warning, warning, yearsFromTo } from '../core/index.ts';
import { flow } from '../indicators/index.ts';
import { type Projection, totalPopulation } from '../population/index.ts';
import type { PathRunner } from './paths/index.ts';
import { type Draws, pathCost } from './simulate.ts';

/** Enough to notice a bias, and few enough to run while a request waits. */
const PROBED_PATHS = 50;
/** In steps of the kernel, which reading the departures doubles. A plain method is probed on fewer paths. */
const MAX_PROBING = 200_000;
/** Our choice: of the starting population, and about the sampling error of a run's mean. */
const NOTABLE_SHARE = 0.001;
/** Fewer capped paths, such as the rare ones of a heavy tail, hardly move the 80% interval. */
const NOTABLE_PATHS = 0.1;

export function forecastWarnings(runner: PathRunner, draws: Draws): Warning[] {
  const { central, mortality, fertility, migration } = runner.model;
  return distinctWarnings([
    ...central.warnings,
    ...[mortality, fertility, migration].flatMap((sampler) => sampler?.warnings ?? []),
    ...(migration ? cappedOnPaths(runner, draws) : []),
    ...((central.part?.results.zoneCount ?? 1) > 1 ? [ZONES_COUNT_AS_KNOWN] : []),
  ]);
}

const ZONES_COUNT_AS_KNOWN = warning(
  'REGIONAL_INTERVALS_NARROW',
  "Only the whole territory's rates are random, and how its zones differ counts as known. A region's intervals are therefore too narrow, the more so the smaller it is.",
);

/** Arrivals have no cap but departures do, so large shocks raise the mean above the central path. */
function cappedOnPaths(runner: PathRunner, { paths, seed }: Draws): Warning[] {
  const { central, assumptions } = runner.model;
  const count = Math.min(paths, PROBED_PATHS, Math.ceil(MAX_PROBING / pathCost(assumptions)));
  const probed = Array.from({ length: count }, (_, path) =>
    cappedPersons(runner.run(seed, path, central.endYear)),
  );
  const onCentral = cappedPersons(central);
  const excess = mean(probed) - onCentral;
  const notable = NOTABLE_SHARE * totalPopulation(central, central.baseYear);
  const shareOfPaths = mean(probed.map((persons) => Number(persons - onCentral > notable)));
  if (excess <= notable || shareOfPaths < NOTABLE_PATHS) return [];
  const persons = Number(excess.toPrecision(2));
  const message = `On some paths more people were to leave than there are at their age. Capping them keeps about ${persons} more persons than on the central path, on average over the first ${count} paths, so the forecast leans upwards. That moves the median less than the mean. If the uncertainty of migration is your own, lower it.`;
  return [warning('EMIGRATION_CAPPED_ON_PATHS', message, { persons, paths: count })];
}

function cappedPersons(projection: Projection): number {
  const left = flow('emigration');
  return yearsFromTo(projection.baseYear + 1, projection.endYear).reduce(
    (sum, year) =>
      sum + totalOf(projection.rates(year).migration.emigration) - (left.valueAt(projection, year) ?? 0),
    0,
  );
}

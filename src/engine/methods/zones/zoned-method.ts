import {
  ageVector,
  bySex,
  memoize,
  populationOf,
  type State,
  totalIndex,
  totalOf,
} from '../../core/index.ts';
import { tablesByZone } from '../../data/index.ts';
import { projectionOf, territoryOf } from '../../population/index.ts';
import type { MethodDefinition, StepModel, Stepper } from '../common/index.ts';
import { nationalMethod, nationalModel, type NationalStep, type NationalStepper } from '../national/index.ts';
import { checkZoneYears, type RegionalInputs, type RegionalSettings } from '../regions/index.ts';
import { plannedMoves } from './planned-moves.ts';
import { emptyLedger, ZoneBooks } from './zone-books.ts';
import { zoneResults } from './zone-results.ts';
import { type Differences, zoneStep } from './zone-step.ts';
import { startingPeople, stockOf, zonesIn } from './zone-stocks.ts';
import { tablesOf, zoningOf } from './zoning.ts';

/** `npm run bench -- paths` measures the first two. The parts for each pair of origin and destination, and for each plan, are estimates. */
const STEP_COST = { territory: 350, zone: 25, pair: 0.4, plan: 300 };

/** A method for one population, with the dataset's zones as its parts. */
export function zonedMethod(definition: NationalStep): MethodDefinition<RegionalSettings> {
  return {
    setUp: (inputs) => zonedModel(definition, inputs),
    targets: nationalMethod(definition).targets,
    zones: 'byZone',
    stepCost({ data, baseYear, zoneMoves = [], zonePlans = [] }) {
      const zones = tablesByZone(data, 'POPULATION', baseYear).size;
      const { territory, zone, pair, plan } = STEP_COST;
      return (
        territory +
        zone * zones +
        (data.moves ? pair * zones ** 2 : 0) +
        plan * (zoneMoves.length + zonePlans.length)
      );
    },
  };
}

function zonedModel(definition: NationalStep, inputs: RegionalInputs): StepModel {
  const { data, baseYear } = inputs;
  const zones = zonesIn(data, baseYear);
  checkZoneYears(zones.length, inputs);
  const stock = stockOf(data, zones, baseYear);
  const national = nationalModel(definition, inputs);
  const people = startingPeople(stock, populationOf(national.start));
  const territory = territoryOf(zones, data);
  const own = zoningOf(
    inputs,
    territory,
    national.rates(baseYear, () => 0),
  );
  const zoning = { ...own, warnings: [...people.warnings, ...territory.warnings, ...own.warnings] };
  const plans = plannedMoves(inputs, territory);
  const start = ZoneBooks.opened(national.start, zones.length);
  start.people.set(people.value);

  function along(stepper: NationalStepper): Stepper {
    function take(before: ZoneBooks, year: number, differences: Differences, ledger?: Float64Array): State {
      const residents = memoize<void, number>(() => totalOf(populationOf(before.whole)));
      // The base year's own flows are read too, and it has no rates before it.
      const [last, rates] = [Math.max(year - 1, baseYear), year].map((each) =>
        stepper.rates(each, residents),
      );
      const emigration = bySex(() => ageVector());
      const whole = definition.step(before.whole, last, rates, emigration);
      const books = ZoneBooks.opened(whole, zones.length, ledger);
      const { readsLastFertility } = definition;
      const ofWhole = {
        births: bySex((sex) => whole[totalIndex('births', sex)]),
        immigration: rates.migration.immigration,
        emigration,
        closing: populationOf(whole),
        fertility: (readsLastFertility ? last : rates).fertility.rates,
        readsLastFertility,
      };
      zoneStep(before.people, ofWhole, differences, books);
      plans.apply(books, year);
      return books.state;
    }
    return {
      start: start.state,
      step: (previous, year) => take(new ZoneBooks(previous), year, zoning.differences),
      toProjection(states) {
        const books = states.map((state) => new ZoneBooks(state));
        const ledgerOf = (before: ZoneBooks, year: number, differences: Differences): Float64Array => {
          const ledger = emptyLedger(zones.length);
          take(before, year, differences, ledger);
          return ledger;
        };
        return projectionOf(
          zoneResults(zoning, {
            whole: stepper.toProjection(books.map(({ whole }) => whole)),
            books,
            ledgerOf,
          }),
        );
      },
    };
  }
  return {
    ...along(national),
    under: (shocks) => along(national.under(shocks)),
    // The zones' tables are large and never change, and each step's key includes the one before it.
    inputs: (year) => [
      ...national.inputs(year),
      ...(year === baseYear + 1 ? tablesOf(zoning, inputs) : []),
      ...plans.inputs(year),
    ],
  };
}

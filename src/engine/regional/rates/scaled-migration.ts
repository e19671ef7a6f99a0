import { invalidInput } from '../../user-error.ts';
import { type Cells, NO_CELLS, sumOf } from '../cells.ts';
import { DEPARTURE_FACTOR } from '../regional-settings.ts';
import { type Assumed, FORMULA } from './assumed.ts';
import { type ExternalKind, migrationOf, numbersOf, type SwissMigration } from './exchange.ts';

/**
 * Meets a net figure for all moves across the canton's border. People leave at their own rates, or
 * `baseFlow` of them; moves between cantons keep their proportions; arrivals from abroad make up the rest.
 */
export function scaledMigration(
  moves: SwissMigration,
  net: number,
  baseFlow?: number,
): Assumed<SwissMigration> {
  return {
    inputs: [Float64Array.of(FORMULA.scaledMigration, net, baseFlow ?? -1), ...numbersOf(moves)],
    given(cohorts) {
      const everyone = cohorts();
      const implied = (kind: ExternalKind): Cells => {
        const [{ departureRates, departures }, exposed] = [moves[kind], cohorts(DEPARTURE_FACTOR[kind])];
        return departures.map(
          (count, cell) => count + Math.min(everyone[cell], departureRates[cell] * exposed[cell]),
        );
      };
      const departures = { INTERNATIONAL: implied('INTERNATIONAL'), INTERCANTONAL: implied('INTERCANTONAL') };
      const byRates = sumOf(departures.INTERNATIONAL) + sumOf(departures.INTERCANTONAL);
      // With nobody left to apply the rates to, the figure is out of reach, which the projection reports.
      const departureScale = byRates > 0 ? Math.max(baseFlow ?? byRates, -net) / byRates : 1;
      const arriving = Math.max(0, byRates * departureScale + net);

      const [fromAbroad, fromCantons] = [
        sumOf(moves.INTERNATIONAL.arrivals),
        sumOf(moves.INTERCANTONAL.arrivals),
      ];
      if (arriving > 0 && fromAbroad + fromCantons === 0) {
        throw invalidInput(['migration', 'net'], 'The dataset has no arrivals to spread these migrants by.');
      }
      const swiss = fromAbroad > 0 ? Math.min(arriving, fromCantons * departureScale) : arriving;
      const arrivalScale = {
        INTERNATIONAL: fromAbroad && (arriving - swiss) / fromAbroad,
        INTERCANTONAL: fromCantons && swiss / fromCantons,
      };
      return migrationOf(
        (kind) => ({
          arrivals: moves[kind].arrivals.map((count) => count * arrivalScale[kind]),
          departureRates: NO_CELLS,
          departures: departures[kind].map((count) => count * departureScale),
        }),
        moves.netOnly,
      );
    },
  };
}

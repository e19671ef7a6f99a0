import {
  bySex,
  invalidInput,
  MAX_AGE,
  memoize,
  type Schedule,
  SEXES,
  type Warning,
  warning,
  within,
} from '../../core/index.ts';
import { type Measure, nationalityYears, type ObservedData, tablesOf } from '../../data/index.ts';
import type { Shocks } from '../../models/index.ts';
import { adjusted, type Adjustment, ADJUSTMENT_TARGETS, type AdjustmentTarget } from '../common/index.ts';
import { type Assumed, fixed } from './assumed.ts';
import { MOVE_MEASURES } from './canton-moves.ts';
import { shockedFertility, shockedMigration, shockedMortality } from './canton-shocks.ts';
import { cantonMeasure } from './canton-tables.ts';
import { agesOfGroup, byNationality, type Cells, cellsByGroup, NO_CELLS } from './cell-layout.ts';
import { CLOSED, migrationOf, type SwissMigration } from './exchange.ts';
import type { RegionalInputs } from '../regions/index.ts';
import { type SwissFertility, swissFertility } from './swiss-fertility.ts';
import { swissMigration } from './swiss-migration.ts';
import { type SwissMortality, swissMortality } from './swiss-mortality.ts';

/** Everything assumed for the canton in one year, with the adjustments applied. */
export interface CantonRates {
  readonly mortality: SwissMortality;
  readonly fertility: SwissFertility;
  readonly migration: SwissMigration;
  readonly naturalisation: Cells;
  /** Of a foreign mother's babies, in her cell. */
  readonly nationalBirthShare: Cells;
}

const ONES: Cells = NO_CELLS.map(() => 1);
const NATIONALITY_MEASURES = ['NATURALISATION_RATE', 'NATIONAL_BIRTH_SHARE'] as const;

export interface CantonSchedule extends Schedule<Assumed<CantonRates>> {
  /** The same on one random path. */
  readonly under: (shocks: Shocks) => (year: number) => Assumed<CantonRates>;
}

export function cantonRates(assumptions: RegionalInputs): CantonSchedule {
  const { data, baseYear, migration: flows, intercantonalMoves = 'RATES' } = assumptions;
  const unread = checkZoneRates(assumptions);
  const deaths = within(['mortality'], () => swissMortality(assumptions.mortality, baseYear));
  const births = within(['fertility'], () => swissFertility(assumptions.fertility, baseYear));
  const moves = flows && within(['migration'], () => swissMigration(flows, baseYear, intercantonalMoves));

  const at = (year: number, shocks: Shocks): Assumed<CantonRates> => {
    const adjustments = assumptions.adjustments.filter(
      ({ fromYear, toYear }) => year >= (fromYear ?? year) && year <= (toYear ?? year),
    );
    const multiplier = memoize((target: AdjustmentTarget) => adjustedCells(ONES, adjustments, target, year));
    const adjust = (cells: Cells, target: AdjustmentTarget): Cells => {
      const factors = multiplier(target);
      return factors === ONES ? cells : cells.map((value, cell) => value * factors[cell]);
    };
    const mortality = shockedMortality(
      adjustedMortality(deaths.at(year), adjustments, year),
      shocks.mortality?.(year),
    );
    const [fertility, migration] = [births.at(year), moves?.at(year) ?? fixed(CLOSED, [])];
    const [naturalisation, nationalBirthShare] = NATIONALITY_MEASURES.map((measure) =>
      within(['datasetId'], () => cantonMeasure(data, measure).at(year)),
    );
    return {
      inputs: [
        mortality.byAgeReached,
        naturalisation,
        nationalBirthShare,
        asNumbers(adjustments),
        ...fertility.inputs,
        ...migration.inputs,
      ],
      given(cohorts) {
        const [{ rates, maleShare }, exchanges] = [fertility.given(cohorts), migration.given(cohorts)];
        return {
          mortality,
          fertility: {
            rates: adjust(shockedFertility(rates, shocks.fertility?.(year)), 'FERTILITY'),
            maleShare,
          },
          migration: shockedMigration(
            migrationOf((kind) => {
              const [exchange, { arrivals, departures }] = [exchanges[kind], MOVE_MEASURES[kind]];
              return {
                arrivals: adjust(exchange.arrivals, arrivals),
                departureRates: adjust(exchange.departureRates, departures),
                departures: adjust(exchange.departures, departures),
              };
            }, exchanges.netOnly),
            cohorts,
            shocks.migration?.(year),
          ),
          naturalisation: adjust(naturalisation, 'NATURALISATION'),
          nationalBirthShare,
        };
      },
    };
  };
  return {
    at: memoize((year) => at(year, {})),
    under: (shocks) => memoize((year) => at(year, shocks)),
    firstKnownAges: deaths.firstKnownAges,
    warnings: [
      ...unread,
      ...deaths.warnings,
      ...births.warnings,
      ...(moves?.warnings ?? []),
      ...nationalityWarnings(data),
    ],
  };
}

function asNumbers(adjustments: readonly Adjustment[]): Float64Array {
  const numbers = adjustments.flatMap(({ target, factor, sex, fromAge, toAge }) => [
    ADJUSTMENT_TARGETS.indexOf(target),
    factor,
    sex ? SEXES.indexOf(sex) : -1,
    fromAge ?? 0,
    toAge ?? MAX_AGE,
  ]);
  return Float64Array.of(adjustments.length, ...numbers);
}

function adjustedCells(
  cells: Cells,
  adjustments: readonly Adjustment[],
  target: AdjustmentTarget,
  year: number,
): Cells {
  if (!adjustments.some((adjustment) => adjustment.target === target)) return cells;
  return cellsByGroup((group) => adjusted(agesOfGroup(cells, group), adjustments, target, year, group.sex));
}

function adjustedMortality(
  mortality: SwissMortality,
  adjustments: readonly Adjustment[],
  year: number,
): SwissMortality {
  const byAgeReached = adjustedCells(mortality.byAgeReached, adjustments, 'MORTALITY', year);
  if (byAgeReached === mortality.byAgeReached) return mortality;
  const lifeTables = byNationality((nationality) =>
    bySex((sex) => adjusted(mortality.lifeTables[nationality][sex], adjustments, 'MORTALITY', year, sex)),
  );
  return { byAgeReached, lifeTables };
}

function nationalityWarnings(data: ObservedData): Warning[] {
  const absent = NATIONALITY_MEASURES.filter((measure) => cantonMeasure(data, measure).years.length === 0);
  if (nationalityYears(data).length > 0) {
    return absent.map((measure) =>
      warning('MEASURE_ABSENT', `The dataset has no ${measure} for the canton, so it is taken to be zero.`, {
        measure,
      }),
    );
  }
  if (!data.tables.some(({ nationality }) => nationality)) return [];
  const message =
    "The dataset's rates are given by nationality but its population is not, so everyone starts as a national.";
  return [warning('NATIONALITY_ASSUMED', message)];
}

/** Zones differ from their canton by factors alone, so rates of their own are refused or reported. */
function checkZoneRates({ data, mortality, fertility, migration }: RegionalInputs): Warning[] {
  const sources: [Measure, ObservedData | undefined][] = [
    ['DEATH_PROBABILITY', mortality.data],
    ['FERTILITY_RATE', fertility.data],
    ['EMIGRATION_RATE', migration?.data],
    ['INTERCANTONAL_EMIGRATION_RATE', migration?.data],
    ['NATURALISATION_RATE', data],
    ['NATIONAL_BIRTH_SHARE', data],
  ];
  return sources.flatMap(([measure, source]) => {
    const tables = source ? tablesOf(source, measure) : [];
    if (!tables.some(({ region }) => region)) return [];
    if (tables.every(({ region }) => region)) {
      const message = `The dataset's ${measure} is given only by zone, but SWISS needs the canton's. If its file holds several cantons, import one of them with where.`;
      throw invalidInput(['datasetId'], message);
    }
    const message = `The zones' own ${measure} is not read. They take the canton's, times their factor where there is one.`;
    return [warning('MEASURE_NOT_READ', message, { measure })];
  });
}

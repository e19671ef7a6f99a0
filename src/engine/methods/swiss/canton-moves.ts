import { type Warning, warning } from '../../core/index.ts';
import { isGrouped, type Measure, type ObservedData, tablesOf } from '../../data/index.ts';
import { cantonMeasure } from './canton-tables.ts';
import {
  type Exchange,
  EXTERNAL_KINDS,
  type ExternalKind,
  migrationOf,
  NO_EXCHANGE,
  type SwissMigration,
} from './exchange.ts';
import type { IntercantonalMoves } from '../regions/index.ts';

export const MOVE_MEASURES = {
  INTERNATIONAL: {
    arrivals: 'IMMIGRATION',
    rates: 'EMIGRATION_RATE',
    departures: 'EMIGRATION',
    net: 'NET_MIGRATION',
  },
  INTERCANTONAL: {
    arrivals: 'INTERCANTONAL_IMMIGRATION',
    rates: 'INTERCANTONAL_EMIGRATION_RATE',
    departures: 'INTERCANTONAL_EMIGRATION',
    net: 'INTERCANTONAL_NET_MIGRATION',
  },
} as const satisfies Record<ExternalKind, Record<string, Measure>>;

const ALL_MEASURES = EXTERNAL_KINDS.flatMap((kind) => Object.values(MOVE_MEASURES[kind]));

/** Whether there is migration that only SWISS reads: as rates, between cantons or by nationality. */
export function hasSwissMigration(data: ObservedData): boolean {
  return ALL_MEASURES.some((measure) =>
    tablesOf(data, measure).some(({ nationality }) => nationality ?? /RATE|CANTON/.test(measure)),
  );
}

/** The years with any of the canton's migration. Sorted. */
export function swissMigrationYears(data: ObservedData): number[] {
  return [...new Set(ALL_MEASURES.flatMap((measure) => cantonMeasure(data, measure).years))].sort(
    (a, b) => a - b,
  );
}

/** The dataset's own moves in a year, the last known held. */
export function ownMigration(data: ObservedData, year: number, form: IntercantonalMoves): SwissMigration {
  const isNet = (kind: ExternalKind): boolean =>
    (kind === 'INTERCANTONAL' && form === 'NET' && measuresRead(data, kind, year, form).length > 0) ||
    measuresRead(data, kind, year, form).includes(MOVE_MEASURES[kind].net);

  const exchangeOf = (kind: ExternalKind): Exchange => {
    const read = measuresRead(data, kind, year, form);
    const [arrivals, departureRates, departures, net] = Object.values(MOVE_MEASURES[kind]).map((measure) =>
      read.includes(measure) ? cantonMeasure(data, measure).at(year) : NO_EXCHANGE.arrivals,
    );
    if (!isNet(kind)) return { arrivals, departureRates, departures };
    const balance = net.map((count, cell) => count + arrivals[cell] - departures[cell]);
    return {
      arrivals: balance.map((count) => Math.max(0, count)),
      departureRates,
      departures: balance.map((count) => Math.max(0, -count)),
    };
  };
  return migrationOf(exchangeOf, EXTERNAL_KINDS.filter(isNet));
}

/**
 * The measures that give one kind of move. `forms` lists the usable sets, best first. The first that is
 * complete by `year` is taken, or else the first that is complete in any year, or else a single direction.
 */
function measuresRead(
  data: ObservedData,
  kind: ExternalKind,
  year: number,
  form: IntercantonalMoves,
): Measure[] {
  const { arrivals, rates, departures, net } = MOVE_MEASURES[kind];
  const forms: Measure[][] =
    kind === 'INTERCANTONAL' && form === 'NET'
      ? [[net], [arrivals, departures]]
      : [[arrivals, rates], [arrivals, departures], [net]];
  const firstYear = (measure: Measure): number => cantonMeasure(data, measure).years[0] ?? Infinity;
  const isHeld = (measure: Measure): boolean => firstYear(measure) < Infinity;
  return (
    forms.find((measures) => measures.every((measure) => firstYear(measure) <= year)) ??
    forms.find((measures) => measures.every(isHeld)) ??
    (forms.length > 2 ? [arrivals, rates, departures].filter(isHeld).slice(0, 1) : [])
  );
}

/** What the first projected year's moves lack, or borrow from later years. */
export function ownMigrationWarnings(data: ObservedData, year: number, form: IntercantonalMoves): Warning[] {
  return EXTERNAL_KINDS.flatMap((kind) => {
    const read = measuresRead(data, kind, year, form);
    const warnings: Warning[] = read
      .map((measure) => cantonMeasure(data, measure))
      .filter(({ years }) => years[0] > year)
      .map(({ measure, years }) =>
        warning(
          'RATES_CARRIED_BACK',
          `The dataset's ${measure} starts in ${years[0]}; that year's figures also serve the years before it.`,
          { subject: measure, firstYear: years[0] },
        ),
      );
    const grouped = read.filter((measure) => cantonMeasure(data, measure).tablesAt(year).some(isGrouped));
    if (grouped.length > 0) {
      const message = `The canton's ${grouped.join(' and ')} came in age groups, and was spread evenly within each.`;
      warnings.push(warning('AGE_GROUPS_SPLIT', message, { measures: grouped }));
    }
    const { arrivals, rates, net } = MOVE_MEASURES[kind];
    if (read.length === 1 && read[0] !== net) {
      const [lacking, outcome] = read[0] === arrivals ? [rates, 'leaves'] : [arrivals, 'arrives'];
      const message = `The dataset has ${read[0]} but no ${lacking}, so nobody ${outcome} that way.`;
      warnings.push(warning('MEASURE_ABSENT', message, { measure: lacking, given: read[0] }));
    }
    return warnings;
  });
}

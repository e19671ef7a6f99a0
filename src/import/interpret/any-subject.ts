import { UNIT_EXPONENTS } from '../common/file-input.ts';
import { unreadable } from '../common/unreadable.ts';
import type { Facts } from '../labels/facts.ts';
import { titleFacts } from '../labels/titles.ts';
import type { Time } from '../labels/time.ts';
import { checkLayout, notByAge } from './check-layout.ts';
import { collectSeries } from './collect-series.ts';
import { type Context, NO_YEAR, sexOf, timeOf } from './identify.ts';
import type { TableReader } from './read-table.ts';
import { hasAges, type Reading, type Role } from './roles.ts';
import type { Identity } from './series.ts';

/** A profile may be about anything, so what its figures measure is not read. All else is read as for a dataset. */
export function anySubject(isRate: boolean): TableReader {
  return (given, series) => {
    const reading = withoutMeasures(given);
    if (!hasAges(reading)) throw notByAge(reading);
    checkLayout(reading);
    return collectSeries(reading, series, (own, context) => identifyValue(own, context, isRate));
  };
}

/** A column of measures becomes a breakdown like any other, of which `where` picks one part. */
function withoutMeasures(reading: Reading): Reading {
  const { frame, stated } = reading;
  const roles = reading.roles.map((role): Role => ({
    ...role,
    kind: role.kind === 'MEASURE' ? 'OTHER' : role.kind,
    facts: { ...role.facts, measure: undefined },
  }));
  // A publisher's usual day is that of its populations, and not of its events or rates.
  const stockDate = stated.measure === 'POPULATION' ? stated.stockDate : titleFacts(frame.titles).stockDate;
  return { ...reading, roles, stated: { ...stated, stockDate } };
}

function identifyValue(own: Facts, context: Context, isRate: boolean): Identity | undefined {
  const { hints, stated, tableHas } = context;
  const isUndated = !tableHas.years && !stated.time && hints.year == null;
  const time: Time | undefined = isUndated ? NO_YEAR : timeOf(own, 'VALUE', context);
  const sex = sexOf(own, 'VALUE', context);
  if (!time || !sex) return undefined;
  const unit = hints.unit ?? own.unit ?? stated.unit;
  if (unit && (isRate ? UNIT_EXPONENTS[unit] > 0 : UNIT_EXPONENTS[unit] < 0)) {
    const found = `Its unit is ${unit}, which does not fit ${isRate ? 'RATES' : 'COUNTS'}.`;
    throw unreadable(`${found} Correct figures, or give the right unit, such as ONE.`, 'unit');
  }
  const day = hints.stockDate ?? time.stockDate ?? own.stockDate ?? stated.stockDate;
  const isJanuary = day === 'START_OF_YEAR' && !isUndated;
  if (isJanuary)
    context.notes.add(
      'STOCK_OF_1_JANUARY',
      'Its figures are those of 1 January, and count as 31 December of the year before',
    );
  return {
    measure: 'VALUE',
    isRate,
    year: Math.floor((time.fromYear + time.toYear) / 2) - (isJanuary ? 1 : 0),
    sex,
    region: own.region,
    nationality: own.nationality === 'TOTAL' ? undefined : own.nationality,
    unit,
    lastAgeIsOpen: hints.lastAgeIsOpen ?? undefined,
  };
}

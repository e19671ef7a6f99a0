import { describeAges, type Sex, UserError } from '../../engine/core/index.ts';
import { type AgeTable, checkTableUnits, type Hierarchy, type Measure } from '../../engine/data/index.ts';
import type { Hints } from '../common/file-input.ts';
import { groupBy } from '../common/group-by.ts';
import type { Notes } from '../common/notes.ts';
import { NothingToRead, unreadable } from '../common/unreadable.ts';
import { mayLackAges } from '../interpret/ageless.ts';
import { describeAge } from '../labels/age.ts';
import { rangeReader } from './age-ranges.ts';
import { arrangeAges, type Arranged } from './arrange-ages.ts';
import { keepSexes } from './both-sexes.ts';
import { checkTotals, valueLike } from './check-totals.ts';
import { completeAges } from './complete-ages.ts';
import { withTotalAsGroup } from './ageless-totals.ts';
import {
  type Group,
  type Identity,
  keyOf,
  placeOfEntry,
  type Series,
  seriesCase,
} from '../interpret/series.ts';
import { withSwissAges } from './swiss-ages.ts';
import { inBaseUnit, noteUnstatedThousands, withFertilityUnit, withSexRatioUnit } from './units.ts';
import { settleLevels } from './region-levels.ts';

/** A table, and how its file gave it. */
export interface ReadTable {
  readonly table: AgeTable;
  readonly identity: Identity;
}

export interface SheetTables {
  readonly tables: readonly ReadTable[];
  readonly totalsChecked: number;
  /** The larger regions that were found among the zones. */
  readonly levels?: Hierarchy;
}

const FERTILITY: readonly Measure[] = ['FERTILITY_RATE', 'BIRTHS'];
const EVENTS: readonly Measure[] = [...FERTILITY, 'IMMIGRATION', 'EMIGRATION', 'NET_MIGRATION'];
const SHARES: readonly Measure[] = [
  'EMIGRATION_RATE',
  'INTERCANTONAL_EMIGRATION_RATE',
  'NATURALISATION_RATE',
  'NATIONAL_BIRTH_SHARE',
];

export function toTables(series: readonly Series[], hints: Hints, notes: Notes): SheetTables | undefined {
  if (notes.isRefused) return void askAboutSexes(series, notes);
  const arranged = groupBy(withSwissAges(series, notes), ({ identity }) => identity.measure).flatMap(
    (ofMeasure) => {
      const rangeOf = rangeReader(ofMeasure, notes);
      return ofMeasure.map((one) => withTotalAsGroup(arrangeAges(one, rangeOf), notes));
    },
  );
  const byAge = arranged.filter(({ groups }) => groups.length > 0);
  const filled = byAge.filter(({ identity, groups }) => {
    const hasFigures = groups.some(({ value }) => !Number.isNaN(value));
    if (!hasFigures)
      notes.addCase('EMPTY_TABLE', 'Without any figure, and so left out', seriesCase(identity));
    return hasFigures;
  });
  if (filled.length === 0) throw new NothingToRead('All of its figures are missing.');

  const peers = groupBy(
    filled,
    ({ identity }) => `${identity.measure} ${identity.year} ${identity.isFormerTerritory}`,
  );
  const complete = peers.flatMap((ofYear) => completeAges(ofYear, hints, notes));
  const { series: zoned, levels } = settleLevels(complete, notes);
  const totalsChecked = checkTotals(zoned, notes);
  const bySex = keepSexes(zoned, notes);
  if (bySex.length === 0) throw notBySex();

  noteUnstatedThousands(bySex, notes);
  const final = withSexRatioUnit(withFertilityUnit(bySex, notes), notes);
  const byKey = new Map(final.map((one) => [keyOf(one.identity), one]));
  const tables = final.flatMap((one) => {
    const { identity } = one;
    const other = byKey.get(keyOf({ ...identity, isFormerTerritory: !identity.isFormerTerritory }));
    if (identity.isFormerTerritory && other) return [];
    noteGaps(one, notes);
    return { identity, table: checked(toTable(one, other, notes), one) };
  });
  return { tables, totalsChecked, levels };
}

function notBySex(): NothingToRead {
  const mend =
    'If its figures are all for one sex, give sex; if a column tells the sexes apart, name it in `columns`.';
  const found = 'It does not give men and women separately, and a dataset needs figures by sex.';
  return new NothingToRead(`${found} ${mend}`, 'sex', { hints: ['sex', 'columns'] });
}

/** Beside a file's other faults, unless labels that are not understood may be the sexes. */
function askAboutSexes(series: readonly Series[], notes: Notes): void {
  const lacksSex = ({ identity: { sex, measure } }: Series): boolean =>
    sex === 'TOTAL' && measure !== 'VALUE' && !mayLackAges(measure);
  if (
    series.every(lacksSex) &&
    notes.faults.every(({ topic }) => !topic.labels || (topic.kind && topic.kind !== 'SEX'))
  )
    notes.refuse(notBySex());
}

function toTable({ identity, groups }: Arranged, former: Arranged | undefined, notes: Notes): AgeTable {
  const { year, period, region, nationality, unit = 'ONE', stockDate } = identity;
  const measure = identity.measure as Measure;
  const last = groups[groups.length - 1];
  // Offices group mothers by completed age. Single ages follow our own convention unless the file says otherwise.
  const isGroupedFertility = FERTILITY.includes(measure) && groups.every(({ from, to }) => to > from);
  const ageDefinition = identity.ageDefinition ?? (isGroupedFertility ? 'COMPLETED' : undefined);
  if (ageDefinition === 'REACHED' && (measure === 'DEATHS' || measure === 'DEATH_RATE')) {
    const found = `It gives ${measure} by the age reached in the year, but a life table needs them by completed age.`;
    throw unreadable(`${found} If they are by completed age, give ageDefinition COMPLETED.`, 'ageDefinition');
  }
  if (former)
    notes.addCase(
      'TERRITORY_CHANGED',
      'The territory changed, and the population is that of the new one, at the end of',
      { text: String(year), year },
    );
  const formerTerritory =
    former && groups.map((group, index) => inBaseUnit(valueLike(former.groups[index], group), unit));
  return {
    measure,
    year,
    sex: identity.sex as Sex,
    ages: groups.map(({ from }) => from),
    values: new Float64Array(groups.map(({ value }) => inBaseUnit(value, unit))),
    lastIsOpen: last.to === Infinity,
    ...(last.to > last.from && last.to < Infinity && { lastAge: last.to }),
    ...(period && { period }),
    ...(region && { region }),
    ...(nationality && { nationality }),
    ...(stockDate === 'MID_YEAR' && { midYear: true }),
    ...(ageDefinition === 'REACHED' && measure === 'DEATH_PROBABILITY' && { byAgeReached: true }),
    ...(ageDefinition === 'COMPLETED' && EVENTS.includes(measure) && { byCompletedAge: true }),
    ...(formerTerritory && {
      formerTerritory: formerTerritory.map((value) => (Number.isNaN(value) ? null : value)),
    }),
  };
}

/** The engine knows what is plausible; the place is that of the largest figure. */
function checked(table: AgeTable, { groups }: Arranged): AgeTable {
  const largest = (): Group =>
    groups.reduce((top, group) => (group.value > top.value || Number.isNaN(top.value) ? group : top));
  try {
    checkTableUnits(table);
  } catch (error) {
    if (!(error instanceof UserError)) throw error;
    throw unreadable(`${placeOfEntry(largest())}: ${error.message} Give unit or measure.`, 'unit');
  }
  if (SHARES.includes(table.measure) && table.values.some((value) => value > 1)) {
    throw unreadable(
      `${placeOfEntry(largest())}: ${table.measure} is a share and at most 1. If it is in percent, give unit.`,
      'unit',
    );
  }
  return table;
}

function noteGaps(series: Arranged, notes: Notes): void {
  const { identity, groups, subtotals } = series;
  for (const group of groups) {
    if (!subtotals.some(({ from, to }) => from >= group.from && to <= group.to)) continue;
    const text = 'The file has only some of the parts of an age group, so the group was read in their place';
    notes.addCase(
      'AGES_INTERPRETED',
      text,
      seriesCase(identity, (series) => `${describeAge(group)} of ${series}`, {
        ageGroup: describeAge(group),
      }),
    );
  }
  const missing = groups.filter(({ value }) => Number.isNaN(value)).map(({ from }) => from);
  if (missing.length > 0)
    notes.addCase(
      'MISSING_CELLS',
      'Missing, and not taken for zero',
      seriesCase(identity, (series) => `${series} at ${describeAges(missing)}`, { ages: missing }),
    );
  noteUnknownAge(series, notes);
  if (identity.measure === 'POPULATION' && groups[0].from > 0) {
    notes.add(
      'AGES_INCOMPLETE',
      `Its population starts at age ${groups[0].from}, and a projection needs all ages`,
      { fromAge: groups[0].from },
    );
  }
}

export function noteUnknownAge({ identity, unknownAge }: Arranged, notes: Notes): void {
  if (unknownAge === 0 || identity.isRate) return;
  notes.addCase(
    'UNKNOWN_LEFT_OUT',
    'People of unknown age were left out',
    seriesCase(identity, (series) => `${inBaseUnit(unknownAge, identity.unit ?? 'ONE')} of ${series}`, {
      persons: inBaseUnit(unknownAge, identity.unit ?? 'ONE'),
    }),
  );
}

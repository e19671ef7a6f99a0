import { UserError } from '../../engine/core/index.ts';
import { type Measure, type TriangleCounts, triangleProbability } from '../../engine/data/index.ts';
import { checkCount, MAX_TABLES } from '../common/file-limits.ts';
import { unreadable } from '../common/unreadable.ts';
import { columnNamed } from '../conventions/headings.ts';
import { parseAge } from '../labels/age.ts';
import { type Column, type Frame, placeOf } from '../layout/frame.ts';
import { resolveBreakdowns } from './breakdowns.ts';
import { Figures } from './figures.ts';
import type { Reading, Role } from './roles.ts';
import { readLabels } from './row-labels.ts';
import { selectRows } from './select-rows.ts';
import { spellingOf } from './spelling.ts';

/** II is the part of a year of age before 31 December, and III the part after it. */
const COUNTS = {
  population: ['POPULATION', /^(p|population|bev.{1,3}lkerung)$/],
  deathsBefore: ['DEATHS', /^(d ?ii|deaths ?before|gestorbene vorher)$/],
  deathsAfter: ['DEATHS', /^(d ?iii|deaths ?after|gestorbene nachher)$/],
  netMigrationBefore: ['NET_MIGRATION', /^(w ?ii|net ?migration ?before|wanderungssaldo vorher)$/],
  netMigrationAfter: ['NET_MIGRATION', /^(w ?iii|net ?migration ?after|wanderungssaldo nachher)$/],
} as const satisfies Record<string, readonly [Measure, RegExp]>;

type Count = keyof typeof COUNTS;

export function holdsTriangles(frame: Frame): boolean {
  return Boolean(columnNamed(frame, COUNTS.deathsBefore[1]) ?? columnNamed(frame, COUNTS.deathsAfter[1]));
}

/** Counts by Lexis triangle, with a row for each birth year, age and sex. */
export function readTriangles(reading: Reading): TriangleCounts[] {
  const { frame, roles, hints, notes } = reading;
  const [birthYear, age, sex] = (['BIRTH_YEAR', 'AGE', 'SEX'] as const).map((wanted) =>
    roles.find(({ kind }) => kind === wanted),
  );
  const columns = new Map(
    (Object.keys(COUNTS) as Count[]).map((name) => [name, columnNamed(frame, COUNTS[name][1])]),
  );
  const isClosed = !columns.get('netMigrationBefore') && !columns.get('netMigrationAfter');
  const lacksCount = [...columns].some(([name, column]) => !column && !(isClosed && name.startsWith('net')));
  if (!birthYear || !age || !(sex ?? hints.sex) || lacksCount) {
    const needed = 'birth_year, age, sex, population, deaths_before and deaths_after';
    throw unreadable(
      `Counts by triangle need the columns ${needed}, and both or neither of net_migration_before and net_migration_after.`,
    );
  }

  const years: Role = { ...birthYear, kind: 'YEAR' };
  const keys = [years, age, ...roles.filter(({ kind }) => kind === 'SEX' || kind === 'CHOICE')];
  const { rows } = resolveBreakdowns({ ...reading, roles: keys }, selectRows(frame, hints.where ?? []));
  checkCount('rows of counts by triangle', rows.length, MAX_TABLES);
  const figures = [...columns.values()].filter((column) => column !== undefined);
  const cells = new Figures(reading, spellingOf(frame, figures, rows, hints));
  const [times, sexes] = [readLabels(reading, years, rows), sex && readLabels(reading, sex, rows)];
  if (notes.isRefused) return [];
  const fault = (row: number, column: Column, text: string): Error =>
    unreadable(`${placeOf(frame, row, column)}: ${text}`);

  return Array.from(rows).flatMap((row) => {
    const [range, time, ownSex] = [
      parseAge(age.column.at(row)),
      times[years.column.codes[row]]?.time,
      sex ? sexes?.[sex.column.codes[row]]?.sex : hints.sex,
    ];
    if (range === 'TOTAL' || (ownSex !== 'MALE' && ownSex !== 'FEMALE')) return [];
    if (typeof range !== 'object' || range.to > range.from)
      throw fault(row, age.column, 'counts by triangle go by single ages.');
    if (!time || time.toYear > time.fromYear)
      throw fault(row, years.column, 'counts by triangle go by single birth years.');
    const count = (name: Count): number => {
      const column = columns.get(name);
      const value = column ? cells.at(row, column, { measure: COUNTS[name][0], isRate: false }) : 0;
      if (!column || !Number.isNaN(value)) return value;
      cells.askAboutFaults();
      throw notes.faults[0] ?? fault(row, column, 'the count is missing. Leave out the whole row instead.');
    };
    const counts: TriangleCounts = {
      birthYear: time.fromYear,
      age: range.from,
      sex: ownSex,
      population: count('population'),
      deathsBefore: count('deathsBefore'),
      deathsAfter: count('deathsAfter'),
      netMigrationBefore: count('netMigrationBefore'),
      netMigrationAfter: count('netMigrationAfter'),
    };
    try {
      triangleProbability(counts);
    } catch (error) {
      throw error instanceof UserError
        ? fault(row, columns.get('deathsAfter') as Column, error.message)
        : error;
    }
    return counts;
  });
}

import type { ZoneMoves } from '../../engine/data/index.ts';
import { UNIT_EXPONENTS } from '../common/file-input.ts';
import { checkCount, MAX_PAIRS } from '../common/file-limits.ts';
import { groupBy } from '../common/group-by.ts';
import { NothingToRead, quote, unreadable } from '../common/unreadable.ts';
import { mergeFacts, readHeading, unknownWords } from '../labels/facts.ts';
import { shifted } from '../labels/number.ts';
import { type Column, placeOf } from '../layout/frame.ts';
import { fold } from '../words/fold.ts';
import { mentions, without } from '../words/lexicon.ts';
import { Figures } from './figures.ts';
import { contextOf, identify } from './identify.ts';
import { columnsOf, headingsOf, type Reading, type Role } from './roles.ts';
import { readLabels } from './row-labels.ts';
import { selectRows } from './select-rows.ts';
import { type Identity, keyOf } from './series.ts';
import { spellingOf } from './spelling.ts';

type Ends = readonly [origin: Column, destination: Column];

/** Undefined unless the table goes by both. Such moves may stay within the territory, and are then no migrants of it. */
export function originAndDestination({ roles }: Reading): Ends | undefined {
  const [origin, destination] = (['originColumn', 'destinationColumn'] as const).map((concept) =>
    columnsOf(roles, 'OTHER', 'REGION').findLast(
      (column) => column.values.length > 1 && mentions(fold(headingsOf(column).join(' ')), concept),
    ),
  );
  const hasFigures = columnsOf(roles, 'VALUE').length > 0;
  return origin && destination && origin !== destination && hasFigures ? [origin, destination] : undefined;
}

/** The movers of one year, sex and nationality. NaN where the file has no row. */
interface Matrix {
  readonly identity: Identity;
  readonly persons: Float64Array;
}

/** A table without ages that has a row for each origin and destination. */
export function readMoves(given: Reading, ends: Ends): { roles: Role[]; moves: ZoneMoves[] } {
  const roles = given.roles.map((role): Role =>
    ends.includes(role.column) ? { ...role, kind: 'REGION' } : role,
  );
  const reading = { ...given, roles, hints: { ...given.hints, measure: undefined } };
  const { frame, hints, notes } = reading;
  const rows = selectRows(frame, hints.where ?? []);
  const figures = roles.filter(
    ({ kind, facts }) => kind === 'VALUE' && /^((IM|E)MIGRATION)?$/.test(facts.measure ?? ''),
  );
  if (figures.length === 0)
    throw new NothingToRead('It goes by origin and destination, but has no column of movers.');
  for (const heading of figures.map(({ column }) => headingsOf(column).join(' '))) {
    const words = unknownWords(without(readHeading(heading).rest, 'valueColumn', 'movers'));
    if (words)
      notes.addCase('MEASURE_ASSUMED', 'These figures were read as people who moved home', {
        text: quote(heading),
        words,
      });
  }
  const labels = roles
    .filter(({ kind }) => ['YEAR', 'SEX', 'NATIONALITY', 'MULTIPLIER'].includes(kind))
    .map((role) => ({ ...role, meanings: readLabels(reading, role, rows) }));
  const names = ends.map((column) => readLabels(reading, { column, kind: 'REGION', facts: {} }, rows));
  const places = [...new Set(names.flat().flatMap((facts) => facts?.region ?? []))];
  const indexOf = new Map(places.map((place, index) => [place, index]));
  const cells = new Figures(reading, spellingOf(frame, columnsOf(figures, 'VALUE'), rows, hints));
  const context = contextOf(reading, figures, rows);

  const matrices = new Map<string, Matrix>();
  for (const row of notes.isRefused ? [] : rows) {
    const [origin, destination] = ends.map((column, end) =>
      indexOf.get(names[end][column.codes[row]]?.region ?? ''),
    );
    // The sums over all origins or destinations, and moves within a place.
    if (origin === undefined || destination === undefined || origin === destination) continue;
    const ofRow = labels.map(({ column, meanings }) => meanings[column.codes[row]]);
    for (const { column, facts } of figures) {
      const own = mergeFacts({ sex: hints.sex ?? given.stated.sex ?? 'TOTAL' }, ...ofRow, facts);
      const identity = identify({ ...own, measure: 'INTERNAL_EMIGRATION' }, context);
      if (!identity) continue;
      const key = keyOf(identity);
      if (!matrices.has(key)) {
        // Each sex and nationality may have one, with their totals.
        checkCount(
          'pairs of origin and destination',
          (matrices.size + 1) * places.length ** 2,
          9 * MAX_PAIRS,
        );
        matrices.set(key, { identity, persons: new Float64Array(places.length ** 2).fill(NaN) });
      }
      const [{ persons }, pair] = [matrices.get(key) as Matrix, origin * places.length + destination];
      if (!Number.isNaN(persons[pair])) {
        const found = `the moves from ${quote(places[origin])} to ${quote(places[destination])} are given twice`;
        throw unreadable(
          `${placeOf(frame, row, column)}: ${found}. Pick one with \`where\` or \`columns\`.`,
          'where',
        );
      }
      const count = cells.at(row, column, identity);
      if (Number.isNaN(count))
        notes.addCase('MISSING_CELLS_FILLED', 'Missing moves were taken for none', {
          text: frame.rowName(row),
          row,
        });
      persons[pair] = shifted(count || 0, UNIT_EXPONENTS[identity.unit ?? 'ONE']);
    }
  }
  cells.askAboutFaults();
  const years = groupBy(matrices.values(), ({ identity }) => String(identity.year));
  checkCount('pairs of origin and destination', years.length * places.length ** 2, MAX_PAIRS);
  if (years.length === 0 && !notes.isRefused) throw new NothingToRead('It has no moves between two places.');
  return { roles, moves: notes.isRefused ? [] : years.map((own) => ofEveryone(own, places)) };
}

/** By sex if both are there, and of both nationalities together. A pair without a row has no movers. */
function ofEveryone(matrices: readonly Matrix[], places: readonly string[]): ZoneMoves {
  const [male, female, total] = (['MALE', 'FEMALE', 'TOTAL'] as const).map((sex) => {
    const own = matrices.filter(({ identity }) => identity.sex === sex);
    const all = own.filter(({ identity }) => !identity.nationality);
    const parts = all.length > 0 ? all : own.length > 1 ? own : [];
    return (
      parts[0] &&
      Array.from(parts[0].persons, (_, pair) =>
        parts.reduce((sum, { persons }) => sum + (persons[pair] || 0), 0),
      )
    );
  });
  const { year, period } = matrices[0].identity;
  if (!(male && female) && !total)
    throw unreadable(
      `Its moves of ${year} are those of one sex or one nationality, but a dataset needs everyone's.`,
    );
  return { year, ...(period && { period }), places, ...(male && female ? { male, female } : { total }) };
}

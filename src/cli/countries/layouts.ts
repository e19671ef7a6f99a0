import { splitPlain } from '../../import/readers/delimited.ts';
import { fold } from '../../import/words/fold.ts';
import type { Hints } from '../import/options.ts';
import { eurostatPlace, type Place, unPlace } from './places.ts';

export type Publisher = 'UN' | 'Eurostat';

/** What the heading of a file of many countries tells about its lines. */
export interface Layout {
  readonly publisher: Publisher;
  /** The cells that say whose line it is, and the text up to their end. Undefined if the line lacks them. */
  readonly keyOf: (line: string) => Key | undefined;
  readonly placeOf: (cells: readonly string[]) => Place;
  /** A column that repeats the figures in several versions, with those to read, the best first. */
  readonly choice?: { readonly column: string; readonly preferred: readonly string[] };
  /** UNlocations.txt names places, and has no figures. */
  readonly isList: boolean;
  /** What the importer should be told, given the file's last line. */
  readonly hintsOf: (last: string) => Hints;
  readonly isWhole: (line: string) => boolean;
}

interface Key {
  readonly prefix: string;
  readonly place: readonly string[];
  readonly choice: string;
}

/** The names of the columns of a place's code, name and type. */
const PLACE_COLUMNS: Record<Publisher, readonly RegExp[]> = {
  UN: [/^(locid|countrycode)$/, /^(location|name|country)$/, /^(loctypeid|locationtype)$/],
  Eurostat: [/^geo$/],
};

const CHOICES = new Map([
  ['variant', ['Medium']],
  // Life tables and the automatic forecasts go by completed age.
  ['agedef', ['COMPLET', 'REACH']],
]);

/** Undefined unless this is the heading of one of the UN's or Eurostat's files. */
export function layoutOf(heading: string): Layout | undefined {
  const delimiter = /[\t;]/.exec(heading)?.[0] ?? ',';
  // Eurostat's TSV packs its keys into the first cell.
  const packed = /^"?([\w,]+)\\time/i.exec(heading)?.[1];
  const columns = packed?.split(',') ?? splitPlain(heading, delimiter) ?? [];
  const names = columns.map((column) => fold(column).replaceAll(' ', ''));
  const publisher = packed || names.includes('obsvalue') ? 'Eurostat' : 'UN';
  const positions = PLACE_COLUMNS[publisher].map((name) => names.findIndex((one) => name.test(one)));
  if (positions.slice(0, 2).includes(-1)) return undefined;

  const choiceAt = names.findIndex((name) => CHOICES.has(name));
  const cell = `(?:"[^"]*"|[^"${delimiter}]*)${delimiter}`;
  const start = new RegExp(packed ? `^${cell}` : `^(?:${cell}){${Math.max(choiceAt, ...positions) + 1}}`);
  const width = splitPlain(heading, delimiter)?.length ?? 0;
  return {
    publisher,
    keyOf(line) {
      const prefix = start.exec(line + delimiter)?.[0];
      const split = prefix && splitPlain(prefix, delimiter);
      if (!split) return undefined;
      const cells = packed ? split[0].split(',') : split;
      if (packed && cells.length !== columns.length) return undefined;
      // A download with labels has cells such as "EL:Greece".
      const at = (index: number): string => (publisher === 'UN' ? cells[index] : cells[index].split(':')[0]);
      return {
        prefix,
        place: positions.filter((index) => index >= 0).map(at),
        choice: choiceAt < 0 ? '' : at(choiceAt),
      };
    },
    placeOf: ([code, name, type]) => (publisher === 'UN' ? unPlace(code, name, type) : eurostatPlace(code)),
    choice:
      choiceAt < 0 ? undefined : { column: columns[choiceAt], preferred: CHOICES.get(names[choiceAt]) ?? [] },
    isList: names.includes('locationtype'),
    hintsOf: (last) => ({
      // The UN's life tables have probabilities too, but none that says how long the open age group lives.
      ...(names.includes('mx') && { measure: 'DEATH_RATE' }),
      // Its label may be a bare 100.
      ...(splitPlain(last, delimiter)?.[names.indexOf('agegrpspan')] === '-1' && { lastAgeIsOpen: true }),
    }),
    isWhole: (line) => (splitPlain(line, delimiter)?.length ?? 0) >= width,
  };
}

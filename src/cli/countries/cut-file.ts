import { isUtf8 } from 'node:buffer';
import { z } from 'zod';
import { checkSize, MAX_IMPORT_BYTES } from '../../import/common/file-limits.ts';
import { listOf } from '../../import/common/unreadable.ts';
import { fold } from '../../import/words/fold.ts';
import { CommandError } from '../common/command-error.ts';
import type { Progress } from '../common/progress.ts';
import type { LocalFile } from '../import/send-import.ts';
import { type Layout, layoutOf, type Publisher } from './layouts.ts';
import { eurostatPlace, type Place } from './places.ts';
import { readLines } from './read-lines.ts';
import type { Spool, SpoolFile } from './spool.ts';

/** What a file of many countries holds. */
export interface Cut {
  readonly publisher: Publisher;
  readonly places: readonly Place[];
  /** Each wanted place's own rows, by its id, or why there are none to read. Absent for a list of places. */
  readonly parts?: ReadonlyMap<string, LocalFile | string>;
}

type IsWanted = (place: Place) => boolean;

interface Sink {
  readonly place: Place;
  /** For each variant that the place has, a file if it is one to read. Absent unless the place is wanted. */
  readonly files?: Map<string, SpoolFile | undefined>;
}

/** Far more than any publisher lists, and a bound on memory if the column holds something else. */
const MAX_PLACES = 20_000;

/** Reads the file once, and keeps nothing in memory that grows with it. */
export async function cutFile(
  file: LocalFile,
  isWanted: IsWanted,
  spool: Spool,
  { show }: Progress,
): Promise<Cut> {
  let cutter: Cutter | undefined;
  let number = 0;
  for await (const lines of readLines(file.path, show)) {
    for (const line of lines) {
      number++;
      if (cutter) cutter.add(line, number);
      else if (!isBlank(decoded(line))) {
        const heading = decoded(line).trim();
        if (heading.startsWith('{')) return cutJsonStat(file);
        const layout = layoutOf(heading);
        if (!layout) throw unknownLayout(file);
        cutter = new Cutter(file, line, layout, isWanted, spool);
      }
    }
  }
  if (!cutter) throw new CommandError(`${file.name} is empty.`);
  return cutter.finish();
}

class Cutter {
  private readonly sinks = new Map<string, Sink>();
  /** The variants to read, the best first. */
  private readonly wanted: readonly string[];
  /** Lines come in long runs of one place, so most need no more than a look at their start. */
  private run?: { readonly prefix: string; readonly target?: SpoolFile };
  private last = '';

  constructor(
    private readonly file: LocalFile,
    private readonly heading: string,
    private readonly layout: Layout,
    private readonly isWanted: IsWanted,
    private readonly spool: Spool,
  ) {
    const { column = '', preferred = [''] } = layout.choice ?? {};
    const picked = filtersOf(file).filter((filter) => fold(filter.column) === fold(column));
    this.wanted = picked.length > 0 ? picked.map(({ value }) => value) : preferred;
  }

  add(line: string, number: number): void {
    if (!this.run || line.slice(0, this.run.prefix.length) !== this.run.prefix) {
      if (isBlank(line) || line === this.heading) return;
      this.run = this.runOf(line, number);
    }
    this.run.target?.lines.push(line);
    this.last = line;
    this.spool.pass(line.length);
  }

  finish(): Cut {
    const { file, layout, last } = this;
    if (last && !layout.isWhole(last))
      throw new CommandError(
        `${file.name} is cut short: its last line does not have a cell for each heading.`,
      );
    this.spool.pass(Infinity);
    const sinks = [...this.sinks.values()];
    const parts = sinks.flatMap(({ place, files }) =>
      files ? [[place.id, this.partOf(files)] as const] : [],
    );
    return {
      publisher: layout.publisher,
      places: sinks.map(({ place }) => place),
      parts: layout.isList ? undefined : new Map(parts),
    };
  }

  private runOf(line: string, number: number): NonNullable<Cutter['run']> {
    const { file, layout, sinks } = this;
    const key = layout.keyOf(line);
    if (!key) {
      const cause = 'Cells are missing, or a quotation mark is misplaced.';
      throw new CommandError(`${file.name}, line ${number}: it names no place. ${cause}`);
    }
    const [code] = key.place;
    if (!sinks.has(code)) {
      if (sinks.size === MAX_PLACES)
        throw new CommandError(`${file.name} names more than ${MAX_PLACES} places.`);
      const place = layout.placeOf(key.place.map(decoded));
      sinks.set(code, { place, files: this.isWanted(place) ? new Map() : undefined });
    }
    const files = sinks.get(code)?.files;
    if (files && !files.has(key.choice))
      files.set(key.choice, this.rankOf(key.choice) < 0 ? undefined : this.spool.create(this.heading));
    return { prefix: key.prefix, target: files?.get(key.choice) };
  }

  private rankOf(choice: string): number {
    return this.wanted.map(fold).indexOf(fold(choice));
  }

  private partOf(files: NonNullable<Sink['files']>): LocalFile | string {
    const { file, layout } = this;
    const [best] = [...files].filter(([, one]) => one).sort(([a], [b]) => this.rankOf(a) - this.rankOf(b));
    if (best?.[1])
      return { name: file.name, path: best[1].path, hints: { ...layout.hintsOf(this.last), ...file.hints } };
    const column = layout.choice?.column;
    return `${file.name} has no ${column} ${listOf(this.wanted)}, but ${listOf(files.keys())}. Pick one with --where ${column}=VALUE.`;
  }
}

const EUROSTAT_JSON = z.object({
  source: z.literal('ESTAT'),
  dimension: z.object({ geo: z.object({ category: z.object({ index: z.record(z.string(), z.number()) }) }) }),
});

/** An answer of Eurostat's API is small, so it stays whole and a filter picks the place. */
async function cutJsonStat(file: LocalFile): Promise<Cut> {
  let text = '';
  for await (const lines of readLines(file.path)) {
    text += lines.join('');
    checkSize([], `${file.name} holds`, text.length, MAX_IMPORT_BYTES);
  }
  let codes: string[];
  try {
    codes = Object.keys(EUROSTAT_JSON.parse(JSON.parse(decoded(text).trim())).dimension.geo.category.index);
  } catch (error) {
    throw error instanceof SyntaxError
      ? new CommandError(`${file.name} is damaged or cut short.`)
      : unknownLayout(file);
  }
  const parts = codes.map((value) => {
    const where = [...filtersOf(file), { column: 'geo', value }];
    return [eurostatPlace(value).id, { ...file, hints: { ...file.hints, where } }] as const;
  });
  return { publisher: 'Eurostat', places: codes.map(eurostatPlace), parts: new Map(parts) };
}

const FILTERS = z.array(z.object({ column: z.string(), value: z.string() }));

function filtersOf({ name, hints }: LocalFile): z.infer<typeof FILTERS> {
  const { data } = FILTERS.safeParse([hints.where ?? []].flat());
  if (!data)
    throw new CommandError(`The hint where for ${name} must be a list of { "column": …, "value": … }.`);
  return data;
}

function isBlank(line: string): boolean {
  return /^[\s,;]*$/.test(line);
}

function decoded(bytes: string): string {
  const buffer = Buffer.from(bytes, 'latin1');
  return buffer.toString(isUtf8(buffer) ? 'utf8' : 'latin1');
}

function unknownLayout({ name }: LocalFile): CommandError {
  return new CommandError(
    `${name} does not start like the UN's or Eurostat's files, with a line of headings that has LocID, country_code or geo. Give the file as published, or add it to the country's dataset afterwards with --based-on.`,
  );
}

import { basename } from 'node:path';
import { CommandError } from '../common/command-error.ts';
import { withProgress } from '../common/progress.ts';
import type { LocalFile } from '../import/send-import.ts';
import { type Cut, cutFile } from './cut-file.ts';
import { ambiguous, findCountry, isCalled, type Place, unknownCountry } from './places.ts';
import { Spool } from './spool.ts';

/** One country's rows of each file. */
export interface CountryFiles {
  readonly place: Place;
  /** Such as "UN 2024" or "Eurostat". */
  readonly edition: string;
  readonly files: readonly LocalFile[];
  /** Why it cannot be imported. */
  readonly fault?: string;
}

/** `text` may also be what only the files call a place, such as "Channel Islands" or "World". */
export async function cutCountry(files: readonly LocalFile[], text: string): Promise<CountryFiles> {
  let wanted = findCountry(text);
  const isWanted = (place: Place): boolean => (wanted ? place.id === wanted.id : isCalled(place, text));
  const cuts = new Map<LocalFile, Cut>();
  const spool = new Spool();
  for (const file of files) {
    const cut = await withProgress(`Reading ${file.name}`, (progress) =>
      cutFile(file, isWanted, spool, progress),
    );
    cuts.set(file, cut);
    const found = cut.places.filter(isWanted);
    if (found.length > 1) throw ambiguous(text, found);
    wanted ??= found[0];
    if (!wanted) throw unknownCountry(text, cut.places);
    // The files after it may take minutes.
    const part = partOf(wanted, file, cut);
    if (typeof part === 'string') throw new CommandError(part);
  }
  const [country] = countriesIn(cuts, isWanted);
  return country;
}

export async function cutAllCountries(files: readonly LocalFile[]): Promise<CountryFiles[]> {
  const listed = new Map<string, boolean>();
  const isWanted = ({ id, isCountry }: Place): boolean => listed.get(id) ?? isCountry;
  const isList = ({ name }: LocalFile): number => Number(/^UNlocations/i.test(basename(name)));
  const cuts = new Map<LocalFile, Cut>();
  const spool = new Spool();
  for (const file of files.toSorted((a, b) => isList(b) - isList(a))) {
    const cut = await withProgress(`Reading ${file.name}`, (progress) =>
      cutFile(file, isWanted, spool, progress),
    );
    cuts.set(file, cut);
    if (!cut.parts) for (const { id, isCountry } of cut.places) listed.set(id, isCountry);
  }
  return countriesIn(cuts, isWanted).sort((a, b) => a.place.name.localeCompare(b.place.name, 'en'));
}

function countriesIn(cuts: ReadonlyMap<LocalFile, Cut>, isWanted: (place: Place) => boolean): CountryFiles[] {
  const tables = [...cuts].filter(([, { parts }]) => parts);
  const editions = tables.map(([{ name }, { publisher }]) =>
    [publisher, /WPP(\d{4})/i.exec(basename(name))?.[1]].join(' ').trim(),
  );
  const edition = [...new Set(editions)].join(', ');
  const places = new Map(
    tables.flatMap(([, cut]) => cut.places.filter(isWanted)).map((place) => [place.id, place]),
  );
  if (places.size === 0) throw new CommandError('The files hold no figures of any country.');
  return [...places.values()].map((place) => {
    const parts = tables.flatMap(([file, cut]) => partOf(place, file, cut) ?? []);
    const fault = parts.find((part) => typeof part === 'string');
    return { place, edition, files: parts.filter((part) => typeof part !== 'string'), fault };
  });
}

function partOf({ id, name }: Place, file: LocalFile, { parts }: Cut): LocalFile | string | undefined {
  return parts && (parts.get(id) ?? `${file.name} has no rows for ${name}.`);
}

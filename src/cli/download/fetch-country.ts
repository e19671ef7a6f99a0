import { existsSync } from 'node:fs';
import { basename, join } from 'node:path';
import { readSettings } from '../../server/settings/settings.ts';
import { CommandError } from '../common/command-error.ts';
import type { Place } from '../countries/places.ts';
import type { LocalFile } from '../import/send-import.ts';
import { download, type DownloadOptions } from './download.ts';
import { EUROSTAT } from './eurostat.ts';
import type { SourceFile } from './source.ts';
import { UN } from './un.ts';

const SOURCES = { un: UN, eurostat: EUROSTAT };

export interface FetchOptions extends DownloadOptions {
  readonly source: keyof typeof SOURCES;
}

/** The files that a country's projection needs: from the cache, the publisher, a mirror or a folder. */
export async function fetchCountry(country: Place, options: FetchOptions): Promise<LocalFile[]> {
  const { mirror, downloadDirectory } = readSettings();
  const source = SOURCES[options.source];
  const folder = mirror && !/^https?:\/\//i.test(mirror) ? mirror : undefined;
  const address = (folder ? undefined : mirror?.replace(/\/+$/, '')) ?? source.address;
  const files = source.filesOf(country, address);
  const paths = folder ? inFolder(files, folder) : [];
  if (!folder) for (const file of files) paths.push(await download(file, downloadDirectory, options));
  return paths.map((path) => ({ name: basename(path), path, hints: {} }));
}

function inFolder(files: readonly SourceFile[], folder: string): string[] {
  const paths = files.map(({ name, otherNames }) =>
    [name, ...otherNames].map((one) => join(folder, one)).find(existsSync),
  );
  const missing = files.flatMap(({ name, url }, index) => (paths[index] ? [] : `\n  ${name}, from ${url}`));
  if (missing.length > 0)
    throw new CommandError(`The folder ${folder} (KOHORTE_MIRROR) lacks:${missing.join('')}`);
  return paths as string[];
}

import { readdirSync } from 'node:fs';

/** The modules in a folder, by name, so that a feature needs no entry in a central list. */
export function importAll<Module>(folder: URL): Promise<Module[]> {
  const files = readdirSync(folder).filter((file) => /(?<!\.d)\.[jt]s$/.test(file));
  return Promise.all(files.sort().map((file) => import(new URL(file, folder).href) as Promise<Module>));
}

import type { Place } from '../countries/places.ts';
import type { Download } from './download.ts';

/** Where a publisher offers what a projection needs. */
export interface Source {
  /** What a mirror's address replaces. */
  readonly address: string;
  readonly filesOf: (country: Place, address: string) => SourceFile[];
}

export interface SourceFile extends Download {
  /** What else it may be called in a folder. */
  readonly otherNames: readonly string[];
}

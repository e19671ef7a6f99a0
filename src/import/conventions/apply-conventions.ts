import type { Frame } from '../layout/frame.ts';
import { joinAgeBounds } from './age-bounds.ts';
import { asEurostat } from './eurostat.ts';
import { asGenesisFlat } from './genesis-flat.ts';
import { asHumanDatabase } from './human-databases.ts';
import { asOwnExport } from './own-export.ts';
import { asSwissParameters } from './swiss-office.ts';
import { asWpp, asWppPackage } from './wpp.ts';

const CONVENTIONS = [
  asOwnExport,
  asGenesisFlat,
  asEurostat,
  asWpp,
  asWppPackage,
  asSwissParameters,
  asHumanDatabase,
];

/** Adds what a publisher's layout implies but its files do not spell out. */
export function applyConventions(frame: Frame, fileName: string): Frame {
  for (const convention of CONVENTIONS) {
    const recognised = convention(frame, fileName);
    if (recognised) return recognised;
  }
  return joinAgeBounds(frame);
}

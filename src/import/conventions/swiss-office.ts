import type { MeasureLabel } from '../labels/measure.ts';
import type { Column, Frame } from '../layout/frame.ts';
import { columnNamed, nameOf } from './headings.ts';

const MEASURES = new Map<string, MeasureLabel>([
  ['n jan', 'OPENING_COHORT'],
  ['mor', 'DEATH_PROBABILITY'],
  ['int mothers', 'NATIONAL_BIRTH_SHARE'],
  ['acq', 'NATURALISATION_RATE'],
  ['emi int', 'EMIGRATION_RATE'],
  ['emi nat', 'INTERCANTONAL_EMIGRATION_RATE'],
  ['imm int n', 'IMMIGRATION'],
  ['emi int n', 'EMIGRATION'],
  ['imm nat n', 'INTERCANTONAL_IMMIGRATION'],
  ['emi nat n', 'INTERCANTONAL_EMIGRATION'],
  ['mig nat n', 'INTERCANTONAL_NET_MIGRATION'],
  ['imm n', 'INTERNAL_IMMIGRATION'],
  ['emi n', 'INTERNAL_EMIGRATION'],
  // The office's own result and its opening cohort are answers, never input.
  ['fso projection n', 'OTHER'],
  ['start n', 'OTHER'],
]);

/** The Swiss FSO's tables as the R package propop lays them out: by age reached, the last age open. */
export function asSwissParameters(frame: Frame): Frame | undefined {
  if (!columnNamed(frame, /^(spatial unit|nat|(imm|emi|mig) (int|nat)( n)?)$/)) return undefined;
  if (!frame.columns.some((column) => MEASURES.has(nameOf(column)) || nameOf(column) === 'n'))
    return undefined;
  return {
    ...frame,
    presumed: { measure: 'POPULATION', lastAgeIsOpen: true },
    columns: frame.columns.map((column): Column => {
      const measure = MEASURES.get(nameOf(column));
      return measure ? { ...column, facts: { measure, ageDefinition: 'REACHED' } } : column;
    }),
  };
}

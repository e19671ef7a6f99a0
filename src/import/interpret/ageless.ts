import { ageLabels } from '../labels/age.ts';
import { headingFacts } from '../labels/facts.ts';
import type { MeasureLabel } from '../labels/measure.ts';
import { sampleOf } from '../layout/cells.ts';
import { columnsOf, type Reading } from './roles.ts';
import type { Subject } from './series.ts';

export function isOfMigrants(measure: MeasureLabel | Subject | undefined): boolean {
  return measure === 'NET_MIGRATION' || measure === 'IMMIGRATION' || measure === 'EMIGRATION';
}

/** A projection spreads migrants by its standard profile, and the others are of use as totals. */
export function mayLackAges(measure: MeasureLabel | Subject | undefined): boolean {
  return isOfMigrants(measure) || ['BIRTHS', 'TOTAL_FERTILITY', 'SEX_RATIO_AT_BIRTH'].includes(measure ?? '');
}

/** Whether all figures to be read can do without ages, and no column that we do not know may hold them. */
export function needsNoAges(reading: Reading): boolean {
  const { roles, stated, hints } = reading;
  const listed = columnsOf(roles, 'MEASURE').flatMap((column) =>
    sampleOf(column).map((cell) => headingFacts(cell).measure),
  );
  const measures = roles
    .filter(({ kind }) => kind === 'VALUE')
    .flatMap(({ facts }) => facts.measure ?? (listed.length > 0 ? listed : (hints.measure ?? stated.measure)))
    .filter((measure) => !hints.measure || measure === hints.measure);
  const mayBeAges = (cells: readonly string[]): boolean =>
    cells.length > 1 && cells.filter(ageLabels(cells).ageOf).length > cells.length / 2;
  return (
    measures.length > 0 &&
    measures.every(mayLackAges) &&
    !columnsOf(roles, 'OTHER').map(sampleOf).some(mayBeAges)
  );
}

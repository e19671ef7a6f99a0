import type { Hints } from '../common/file-input.ts';
import type { Notes } from '../common/notes.ts';
import { type Facts, headingFacts, mergeFacts } from '../labels/facts.ts';
import { sampleOf } from '../layout/cells.ts';
import type { Frame } from '../layout/frame.ts';
import { withRegionsAcross } from './across-the-top.ts';
import { applyLabels } from './apply-labels.ts';
import { assignRoles } from './assign-roles.ts';
import { fillDown } from './fill-down.ts';
import type { Reading, Role } from './roles.ts';
import { selectColumns } from './select-rows.ts';
import { preferTotals, settleHeadings } from './settle-headings.ts';

/** Settles what each column of a table holds, whatever its figures are about. */
export function readingOf(given: Frame, stated: Facts, hints: Hints, notes: Notes): Reading {
  const frame = applyLabels(fillDown(given), hints, notes);
  const { roles, where } = selectColumns(assignRoles(frame, hints), hints.where ?? []);
  const said = mergeFacts(stated, ...roles.map(saidByHeading), {
    isLifeTable: isLifeTable(roles) || undefined,
  });
  const reading = {
    frame,
    roles: settleHeadings(roles, hints),
    stated: said,
    hints: { ...hints, where },
    notes,
  };
  return { ...reading, roles: preferTotals(withRegionsAcross(reading)) };
}

/** "Age reached" or "Year (1 January)" above the labels holds for all figures. */
function saidByHeading({ kind, facts: { stockDate, ageDefinition, time } }: Role): Facts {
  if (kind !== 'AGE' && kind !== 'YEAR') return {};
  const isAgeAtYearEnd = kind === 'AGE' && stockDate === 'END_OF_YEAR';
  return {
    stockDate,
    ageDefinition: isAgeAtYearEnd ? 'REACHED' : ageDefinition,
    time: time?.stockDate && time,
  };
}

/** Beside survivors, deaths are those of an imaginary cohort, unless there are real people to go with them. */
function isLifeTable(roles: readonly Role[]): boolean {
  const all = roles.flatMap(({ kind, column, facts }) =>
    kind === 'MEASURE' ? sampleOf(column).map(headingFacts) : facts,
  );
  const isDeclared = roles.some(({ facts, isFixed }) => isFixed && facts.measure === 'DEATHS');
  return (
    !isDeclared &&
    all.some((facts) => facts.isLifeTable) &&
    all.every(({ measure }) => measure !== 'POPULATION' && measure !== 'EXPOSURE')
  );
}

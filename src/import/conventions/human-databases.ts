import { SPACES } from '../layout/detect-delimiter.ts';
import type { Frame } from '../layout/frame.ts';
import { fold } from '../words/fold.ts';
import { formatOr, nameOf } from './headings.ts';

const HEADINGS =
  /^(code |popname )?year (age|ardy)( cohort)? (female male total|mx qx ax|asfr|total$|exposure$)/;

/** The Human Mortality and Human Fertility Databases, whose populations are those of 1 January. */
export function asHumanDatabase(frame: Frame): Frame | undefined {
  const headings = frame.columns.map(nameOf).join(' ');
  const title = fold(frame.titles.join(' '));
  const isTheirs = frame.delimiter === SPACES || /last modified/.test(title);
  if (!isTheirs || !HEADINGS.test(headings)) return undefined;

  return {
    ...frame,
    format: formatOr(frame, 'HMD_TEXT'),
    facts: { stockDate: 'START_OF_YEAR', ageDefinition: headings.includes('ardy') ? 'REACHED' : 'COMPLETED' },
  };
}

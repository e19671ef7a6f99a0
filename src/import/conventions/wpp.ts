import type { Facts } from '../labels/facts.ts';
import { parseSex } from '../labels/people.ts';
import type { Column, Frame } from '../layout/frame.ts';
import { columnNamed, formatOr, nameOf } from './headings.ts';

const OWN_COLUMNS = /^(loc ?id|var ?id|mid ?period|age ?grp ?(start|span))$/;
const DESCRIPTIVE =
  /^(sortorder|locid|iso\dcode|sdmxcode|loctype.*|parentid|varid|midperiod|sexid|agegrps(tart|pan)|pasfr|births)$/;

/** The CSV files of the UN's World Population Prospects: counts in thousands, births per 1,000 women. */
export function asWpp(frame: Frame): Frame | undefined {
  if (frame.rowCount === 0 || !columnNamed(frame, OWN_COLUMNS) || !columnNamed(frame, /^age ?grp$/))
    return undefined;
  // MidPeriod is 2020.5 for 1 July and 2020 for 1 January.
  const isJanuary = /^\d{4}([.,]0*)?$/.test(String(columnNamed(frame, /^mid ?period$/)?.at(0)));
  return {
    ...frame,
    format: formatOr(frame, 'WPP_CSV'),
    facts: { stockDate: isJanuary ? 'START_OF_YEAR' : 'MID_YEAR', ageDefinition: 'COMPLETED' },
    decimalMark: frame.delimiter === ',' ? 'POINT' : undefined,
    columns: frame.columns.map((column): Column => {
      const name = nameOf(column).replaceAll(' ', '');
      return DESCRIPTIVE.test(name) ? { ...column, role: 'IGNORE' } : { ...column, facts: factsOf(name) };
    }),
  };
}

function factsOf(name: string): Facts | undefined {
  if (name === 'asfr') return { unit: 'PER_1000' };
  const [, counted, sex] = /^(pop|death)(male|female|total)$/.exec(name) ?? [];
  if (!counted) return undefined;
  return { measure: counted === 'pop' ? 'POPULATION' : 'DEATHS', sex: parseSex(sex), unit: 'THOUSANDS' };
}

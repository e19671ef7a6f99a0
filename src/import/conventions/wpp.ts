import type { Facts } from '../labels/facts.ts';
import { parseSex } from '../labels/people.ts';
import type { Column, Frame } from '../layout/frame.ts';
import { columnNamed, formatOr, nameOf } from './headings.ts';

const OWN_COLUMNS = /^(loc ?id|var ?id|mid ?period|age ?grp ?(start|span))$/;
const DESCRIPTIVE =
  /^(sortorder|locid|iso\dcode|sdmxcode|loctype.*|parentid|varid|midperiod|sexid|agegrps(tart|pan)|pasfr|births)$/;

/** The CSV files of the UN's World Population Prospects: counts in thousands, births per 1,000 women. */
export function asWpp(frame: Frame, fileName: string): Frame | undefined {
  if (frame.rowCount === 0 || !columnNamed(frame, OWN_COLUMNS) || !columnNamed(frame, /^age ?grp$/))
    return undefined;
  // MidPeriod is 2020.5 for 1 July in some editions, and 2020 for either day in others, where only the name tells.
  const isWhole = /^\d{4}([.,]0*)?$/.test(String(columnNamed(frame, /^mid ?period$/)?.at(0)));
  const isJuly = !isWhole || /WPP\d+_PopulationBy/i.test(fileName);
  const stockDate = isJuly ? 'MID_YEAR' : /Population1January/i.test(fileName) ? 'START_OF_YEAR' : undefined;
  return {
    ...frame,
    format: formatOr(frame, 'WPP_CSV'),
    facts: { stockDate, ageDefinition: 'COMPLETED' },
    presumed: { stockDate: 'START_OF_YEAR' },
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

const PACKAGE_NAME =
  /(?:^|[/\\])(pop|mx|percentASFR|tfr|migration|sexRatio)([MF])?(?:proj(?:Med|Low|High))?\.[a-z.]+$/;
const PACKAGE_TABLES: Record<string, Facts> = {
  pop: { measure: 'POPULATION', unit: 'THOUSANDS' },
  mx: { measure: 'DEATH_RATE' },
  percentASFR: { measure: 'FERTILITY_SHARE', unit: 'PERCENT', ageDefinition: 'COMPLETED' },
  tfr: { measure: 'TOTAL_FERTILITY' },
  migration: { measure: 'NET_MIGRATION', unit: 'THOUSANDS' },
  sexRatio: { measure: 'SEX_RATIO_AT_BIRTH' },
};

/**
 * The tables of the UN's R packages, wpp2019 and later, which say what they hold in their names alone.
 * Populations five years apart are those of 1 July, and yearly ones those of 31 December.
 */
export function asWppPackage(frame: Frame, fileName: string): Frame | undefined {
  const [, table, sex] = PACKAGE_NAME.exec(fileName) ?? [];
  const headings = frame.columns.map(nameOf);
  if (
    !table ||
    !/^(country code (name|country)|(name|country) country code)( age)? \d{4}/.test(headings.join(' '))
  )
    return undefined;
  const [first, second] = headings.filter((heading) => /^\d{4}$/.test(heading)).map(Number);
  const stockDate = second - first === 1 ? 'END_OF_YEAR' : second - first === 5 ? 'MID_YEAR' : undefined;
  return {
    ...frame,
    facts: { ...PACKAGE_TABLES[table], sex: sex ? parseSex(sex) : undefined, stockDate },
    presumed: table === 'percentASFR' ? {} : { lastAgeIsOpen: true, stockDate: 'END_OF_YEAR' },
    decimalMark: 'POINT',
  };
}

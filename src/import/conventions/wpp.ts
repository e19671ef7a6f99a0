import type { Facts } from '../labels/facts.ts';
import { parseSex } from '../labels/people.ts';
import type { Column, Frame } from '../layout/frame.ts';
import { columnNamed, formatOr, nameOf } from './headings.ts';

const OWN_COLUMNS = /^(loc ?id|var ?id|mid ?period|age ?grp ?(start|span))$/;
const DESCRIPTIVE =
  /^(sortorder|locid|iso\dcode|sdmxcode|loctype.*|parentid|varid|midperiod|sexid|agegrps(tart|pan)|pasfr|births|[pldstea]x)$/;

/** Of the dozens of indicators for a year, those that a dataset has a place for. */
const INDICATORS: Partial<Record<string, Facts>> = {
  // For each girl in 2019, and for 100 girls since.
  srb: { measure: 'SEX_RATIO_AT_BIRTH' },
  netmigrations: { measure: 'NET_MIGRATION', unit: 'THOUSANDS' },
};

function creditOf(fileName: string): string {
  const revision = /WPP(\d{4})[^/\\]*$/i.exec(fileName)?.[1];
  const title = `World Population Prospects${revision ? ` ${revision}` : ''}`;
  return `United Nations, Department of Economic and Social Affairs, Population Division, ${title}, https://population.un.org/wpp/. Licence: CC BY 3.0 IGO, https://creativecommons.org/licenses/by/3.0/igo/. Rearranged by Kohorte; the UN has not reviewed what is computed from it.`;
}

/** The CSV files of the UN's World Population Prospects: counts in thousands, births per 1,000 women. */
export function asWpp(frame: Frame, fileName: string): Frame | undefined {
  if (frame.rowCount === 0 || !columnNamed(frame, OWN_COLUMNS)) return undefined;
  const own: Frame = {
    ...frame,
    format: formatOr(frame, 'WPP_CSV'),
    credit: creditOf(fileName),
    decimalMark: frame.delimiter === ',' ? 'POINT' : undefined,
  };
  if (!columnNamed(frame, /^age ?grp$/)) return asIndicators(own);
  // MidPeriod is 2020.5 for 1 July in some editions, and 2020 for either day in others, where only the name tells.
  const isWhole = /^\d{4}([.,]0*)?$/.test(String(columnNamed(frame, /^mid ?period$/)?.at(0)));
  const isJuly = !isWhole || /WPP\d+_PopulationBy/i.test(fileName);
  const stockDate = isJuly ? 'MID_YEAR' : /Population1January/i.test(fileName) ? 'START_OF_YEAR' : undefined;
  return {
    ...own,
    facts: { stockDate, ageDefinition: 'COMPLETED' },
    presumed: { stockDate: 'START_OF_YEAR' },
    columns: frame.columns.map((column): Column => {
      const name = nameOf(column).replaceAll(' ', '');
      return DESCRIPTIVE.test(name) ? { ...column, role: 'IGNORE' } : { ...column, facts: factsOf(name) };
    }),
  };
}

function asIndicators(frame: Frame): Frame | undefined {
  const columns = frame.columns.map((column): Column => {
    const name = nameOf(column).replaceAll(' ', '');
    if (/^(location|variant|time)$/.test(name)) return column;
    return Object.hasOwn(INDICATORS, name)
      ? { ...column, facts: INDICATORS[name] }
      : { ...column, role: 'IGNORE' };
  });
  return columns.some(({ facts }) => facts) ? { ...frame, columns } : undefined;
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
    credit: creditOf(fileName),
    decimalMark: 'POINT',
  };
}

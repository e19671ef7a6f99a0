import { isPerPerson, type Nationality } from '../../engine/data/index.ts';
import { type FileUnit, type Hints, type StockDate, UNIT_EXPONENTS } from '../common/file-input.ts';
import type { Notes } from '../common/notes.ts';
import { NothingToRead, quote, unreadable } from '../common/unreadable.ts';
import type { Facts } from '../labels/facts.ts';
import { INGREDIENTS, isIngredient } from '../labels/measure.ts';
import { titleFacts } from '../labels/titles.ts';
import type { SexLabel } from '../labels/people.ts';
import { parseYearCell, type Time } from '../labels/time.ts';
import { distinctTexts } from '../layout/cells.ts';
import { columnsOf, type Reading, type Role } from './roles.ts';
import type { Identity, Subject } from './series.ts';
import { periodReader, type YearsOf } from './shared-ends.ts';

export interface Context {
  readonly hints: Hints;
  /** What the titles and the format state. */
  readonly stated: Facts;
  /** What the format presumes, unless anything says otherwise. */
  readonly presumed: Facts;
  /** What the table's own headings and labels tell apart. */
  readonly tableHas: { readonly sexes: boolean; readonly years: boolean; readonly measures: boolean };
  /** Whether some figures have no measure of their own, so that the hint names theirs and picks nothing. */
  readonly lacksMeasure: boolean;
  /** A user's table follows our convention, but an office's has its own, and a footnote may name another day. */
  readonly isDayInDoubt: boolean;
  readonly yearsOf: YearsOf;
  readonly notes: Notes;
}

export function contextOf(
  { frame, roles, stated, hints, notes }: Reading,
  figures: readonly Role[],
  rows: Uint32Array,
): Context {
  const has = (wanted: Role['kind']): boolean => roles.some(({ kind }) => kind === wanted);
  const some = (name: keyof Facts): boolean => figures.some(({ facts }) => facts[name]);
  const times = roles.flatMap(({ kind, column, facts }) =>
    kind === 'YEAR' ? column.values.map(parseYearCell) : facts.time,
  );
  const labelled = times.filter((time) => time !== undefined);
  return {
    yearsOf: periodReader(labelled.length > 0 || !stated.time ? labelled : [stated.time], notes),
    hints,
    stated,
    presumed: frame.presumed ?? {},
    isDayInDoubt:
      ['PC_AXIS', 'JSON_STAT'].includes(frame.format) ||
      Boolean(frame.presumed?.stockDate) ||
      (frame.footnotes ?? []).some((line) => /START|MID/.test(titleFacts([line]).stockDate ?? '')),
    tableHas: {
      sexes: has('SEX') || some('sex'),
      years: has('YEAR') || some('time'),
      measures:
        some('measure') ||
        columnsOf(roles, 'MEASURE').some((column) => distinctTexts(column, rows).length > 1),
    },
    lacksMeasure: !has('MEASURE') && figures.some(({ facts }) => !facts.measure),
    notes,
  };
}

export const OF_MOTHERS: readonly Subject[] = [
  'FERTILITY_RATE',
  'NATIONAL_BIRTH_SHARE',
  'BIRTHS',
  'SEX_RATIO_AT_BIRTH',
  ...INGREDIENTS,
];

/** The year of figures that name none. */
export const NO_YEAR = { fromYear: 0, toYear: 0 };

/** What `settle` gives, or after a fault a stand-in, so that the file's other faults are found too. */
function orElse<Value>({ notes }: Context, standIn: Value, settle: () => Value): Value {
  return (notes.attempt(() => [settle()]) ?? [standIn])[0];
}

/**
 * Settles what figures are from `own`, which their headings and labels say. A hint fills in what is
 * not said, and picks among what is. Undefined for figures that are not to be read.
 */
export function identify(own: Facts, context: Context): Identity | undefined {
  const { hints, stated, presumed } = context;
  const measure = orElse<Subject | undefined>(context, 'VALUE', () => measureOf(own, context));
  if (!measure) return undefined;
  const isRate = measure === 'VALUE' || isIngredient(measure) || isPerPerson(measure);
  const unit =
    measure === 'VALUE' ? undefined : orElse(context, undefined, () => unitOf(own, isRate, context));
  const sex = orElse(context, 'TOTAL', () => sexOf(own, measure, context));
  const time = orElse<Time | undefined>(context, NO_YEAR, () => timeOf(own, measure, context));
  if (unit === 'SHARE' || !sex || !time) return undefined;
  if (measure === 'FERTILITY_RATE' && (own.isPerHead ?? (!own.unit && stated.isPerHead)) && !hints.unit) {
    const mend = 'Import the counts of births instead. If they are per woman after all, give unit.';
    context.notes.refuse(
      new NothingToRead(
        `Its birth rates are not per woman of each age, but per head or per man. ${mend}`,
        'unit',
      ),
    );
  }
  if (measure === 'SEX_RATIO_AT_BIRTH' && (own.isPerMale ?? stated.isPerMale)) {
    const message = 'Its sex ratio at birth counts girls for each boy. A dataset needs boys for each girl.';
    context.notes.refuse(unreadable(message));
  }
  if (own.time?.isPartOfYear && measure !== 'POPULATION' && measure !== 'VALUE') {
    const message =
      'Its figures are for months or quarters, but a dataset needs those of whole years. If each is for a year, say which in `labels`.';
    context.notes.refuse(unreadable(message, 'labels'));
  }
  if (own.unknownWords) {
    const text =
      'A heading has words that were not understood. Check its measure, unit and day, and confirm it in `columns`';
    context.notes.addCase('MEASURE_ASSUMED', text, {
      text: `read as ${measure} despite ${quote(own.unknownWords)}`,
      measure,
      words: own.unknownWords,
    });
  }

  const stockDate =
    measure === 'POPULATION'
      ? orElse(context, 'END_OF_YEAR', () => stockDateOf(own, time, context))
      : undefined;
  const ageDefinition = hints.ageDefinition ?? own.ageDefinition ?? stated.ageDefinition;
  const { fromYear, toYear } = time;
  return {
    measure,
    isRate,
    year: Math.floor((fromYear + toYear) / 2) - (stockDate === 'START_OF_YEAR' ? 1 : 0),
    period: toYear > fromYear ? { fromYear, toYear } : undefined,
    sex,
    region: own.region ?? stated.region ?? hints.region ?? undefined,
    nationality:
      own.nationality === 'TOTAL'
        ? undefined
        : (own.nationality ?? hints.nationality ?? (stated.nationality as Nationality | undefined)),
    unit,
    stockDate,
    ageDefinition,
    lastAgeIsOpen: hints.lastAgeIsOpen ?? presumed.lastAgeIsOpen,
    isFormerTerritory: time.isFormerTerritory,
  };
}

function measureOf(
  own: Facts,
  { hints, stated, presumed, tableHas, lacksMeasure, notes }: Context,
): Subject | undefined {
  if (own.measure === 'OTHER') return undefined;
  if (own.measure) {
    // A life table's deaths are those of its imaginary cohort.
    if (own.measure === 'DEATHS' && stated.isLifeTable && hints.measure !== 'DEATHS') return undefined;
    return !hints.measure || lacksMeasure || own.measure === hints.measure ? own.measure : undefined;
  }
  if (own.unknownLabel && tableHas.measures) {
    notes.addCase('MEASURE_IGNORED', 'No measure that a dataset holds, and so not read', {
      text: quote(own.unknownLabel),
      label: own.unknownLabel,
    });
    return undefined;
  }
  if (stated.otherSubject)
    throw new NothingToRead(`It is about ${stated.otherSubject}, which a dataset does not hold.`);
  const titled = stated.measure === 'OTHER' ? undefined : stated.measure;
  if (hints.measure && titled && hints.measure !== titled) {
    const mend = 'If the title is misleading, give the measure of each column of figures in `columns`.';
    throw new NothingToRead(
      `measure is given as ${hints.measure}, but the file says that it holds ${titled}. ${mend}`,
      'measure',
    );
  }
  const measure = hints.measure ?? titled ?? presumed.measure;
  if (measure && measure !== 'OTHER') return measure;
  if (own.isTotal && tableHas.measures) return undefined;
  throw new NothingToRead(
    'It does not say what its figures measure. Give measure, such as POPULATION or FERTILITY_RATE.',
    'measure',
  );
}

/** SHARE stands for a count given as a percentage or per head, which is no count at all. */
function unitOf(own: Facts, isRate: boolean, { hints, stated }: Context): FileUnit | 'SHARE' | undefined {
  const fits = (unit: FileUnit): boolean => unit === 'ONE' || UNIT_EXPONENTS[unit] < 0 === isRate;
  if (hints.unit && fits(hints.unit)) return hints.unit;
  if (hints.unit && !own.measure) {
    throw unreadable(
      `The unit ${hints.unit} does not fit ${isRate ? 'rates' : 'counts of persons'}.`,
      'unit',
    );
  }
  // A title may speak of other columns too, but not if it is all that names these figures.
  const unit = own.unit ?? ((stated.unit && fits(stated.unit)) || !own.measure ? stated.unit : undefined);
  if (!unit || fits(unit)) return unit;
  return isRate ? 'PER_1000' : 'SHARE';
}

export function sexOf(
  own: Facts,
  measure: Subject,
  { hints, stated, tableHas }: Context,
): SexLabel | undefined {
  // Its heading names both sexes, and neither is that of the figures.
  if (measure === 'SEX_RATIO_AT_BIRTH') return 'FEMALE';
  if (own.sex === 'TOTAL' && measure === 'FERTILITY_RATE') return 'FEMALE';
  if (own.sex) return !hints.sex || own.sex === hints.sex ? own.sex : undefined;
  if (measure === 'BIRTHS' && tableHas.sexes && own.isTotal && !hints.sex) return 'TOTAL';
  if (OF_MOTHERS.includes(measure)) return hints.sex ?? 'FEMALE';
  if (tableHas.sexes) return hints.sex ? undefined : 'TOTAL';
  if (hints.sex && stated.sex && hints.sex !== stated.sex) {
    throw new NothingToRead(
      `sex is given as ${hints.sex}, but the title says ${stated.sex === 'TOTAL' ? 'both sexes' : stated.sex}.`,
      'sex',
    );
  }
  return hints.sex ?? stated.sex ?? 'TOTAL';
}

export function timeOf(own: Facts, measure: Subject, context: Context): Time | undefined {
  const {
    hints: { year },
    stated,
    tableHas,
    yearsOf,
    notes,
  } = context;
  const covers = ({ fromYear, toYear }: Time): boolean =>
    year == null || (year >= fromYear && year <= toYear);
  if (own.time) return [yearsOf(own.time, measure)].find(covers);
  if (tableHas.years && own.isTotal) return undefined;
  if (stated.time && covers(stated.time)) return yearsOf(stated.time, measure);
  if (year == null)
    throw new NothingToRead('It does not say which year its figures are for. Give year.', 'year', {
      hints: ['year', 'columns'],
    });
  if (!stated.time) return { fromYear: year, toYear: year };
  if (stated.time.fromYear === year + 1 && (stated.time.stockDate ?? stated.stockDate) === 'START_OF_YEAR')
    return stated.time;
  notes.add(
    'TITLE_OVERRULED',
    `The year was taken to be ${year} as given, although the title names ${stated.time.fromYear}`,
    { year, titleYear: stated.time.fromYear },
  );
  return { fromYear: year, toYear: year };
}

function stockDateOf(
  own: Facts,
  time: Time,
  { hints, stated, presumed, isDayInDoubt, notes }: Context,
): StockDate {
  if (time.toYear > time.fromYear) {
    throw unreadable(
      `A population is counted on one day, but this one is for ${time.fromYear}-${time.toYear}. For person-years, the measure is EXPOSURE.`,
    );
  }
  const titled = stated.time?.fromYear === time.fromYear ? stated.time.stockDate : undefined;
  const said = hints.stockDate ?? time.stockDate ?? own.stockDate ?? stated.stockDate ?? titled;
  const date = said ?? presumed.stockDate ?? 'END_OF_YEAR';
  if (!said && isDayInDoubt)
    notes.add(
      'STOCK_DATE_ASSUMED',
      `Its headings and titles name no day, so its populations were assumed to be those of ${date === 'END_OF_YEAR' ? '31 December' : '1 January'}. Otherwise give stockDate`,
    );
  if (date === 'OTHER_DAY') {
    const mend = 'Give the nearest as stockDate: START_OF_YEAR, MID_YEAR or END_OF_YEAR.';
    throw unreadable(
      `It has a population that is not for 1 January, mid-year or 31 December. ${mend}`,
      'stockDate',
      { hints: ['stockDate', 'labels', 'where'] },
    );
  }
  if (date === 'START_OF_YEAR')
    notes.add(
      'STOCK_OF_1_JANUARY',
      'Its populations are those of 1 January, and count as 31 December of the year before',
    );
  return date;
}
